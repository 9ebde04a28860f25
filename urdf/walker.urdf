<?xml version="1.0" encoding="UTF-8"?>
<robot name="walker">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="6.755159999896092e-12" ixy="0" ixz="0" iyy="6.755159999896092e-12" iyz="0" izz="6.755159999896092e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="body.1.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.635629696132567e-09" />
      <inertia ixx="6.755159999896092e-12" ixy="0" ixz="0" iyy="6.755159999896092e-12" iyz="0" izz="6.755159999896092e-12" />
    </inertial>
  </link>
  <link name="body.2.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.635629696132567e-09" />
      <inertia ixx="6.755159999896092e-12" ixy="0" ixz="0" iyy="6.755159999896092e-12" iyz="0" izz="6.755159999896092e-12" />
    </inertial>
  </link>
  <link name="frame">
    <inertial>
      <origin xyz="2.030576127972848e-17 -0.01667616276930638 0" rpy="0 0 0" />
      <mass value="0.06" />
      <inertia ixx="4.241257470105966e-06" ixy="2.718289199571733e-21" ixz="0" iyy="0.0002071331551202082" iyz="0" izz="0.0002111244125903141" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/frame.stl" />
      </geometry>
      <material name="frame">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/frame.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="-2.004808529475711e-18 5.497037856289743e-18 0" rpy="0 0 0" />
      <mass value="0.06" />
      <inertia ixx="0.003000000006" ixy="0" ixz="0" iyy="0.003000000006" iyz="0" izz="0.006000000006" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="hip1">
    <inertial>
      <origin xyz="0.04483672476272869 0.04052259115833044 0" rpy="0 0 0" />
      <mass value="0.135379032764104" />
      <inertia ixx="0.0001425246511245105" ixy="6.312442265802112e-05" ixz="0" iyy="0.0001441614740402053" iyz="0" izz="0.0002861220458615321" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/hip1.stl" />
      </geometry>
      <material name="hip1">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/hip1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="inner1">
    <inertial>
      <origin xyz="0.05895 8.704303832731251e-18 0" rpy="0 0 0" />
      <mass value="0.02035109854448579" />
      <inertia ixx="2.850731991894745e-07" ixy="-2.499965009813048e-21" ixz="0" iyy="2.698614542678832e-05" iyz="0" izz="2.718642238204245e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/inner1.stl" />
      </geometry>
      <material name="inner1">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/inner1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="hip3">
    <inertial>
      <origin xyz="0.04483672476272864 0.04052259115833046 0" rpy="0 0 0" />
      <mass value="0.135379032764104" />
      <inertia ixx="0.0001425246511245103" ixy="6.312442265802105e-05" ixz="0" iyy="0.0001441614740402055" iyz="0" izz="0.0002861220458615321" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/hip3.stl" />
      </geometry>
      <material name="hip3">
        <color rgba="0.384 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/hip3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="inner3">
    <inertial>
      <origin xyz="0.05895000000000005 -2.178308729757838e-18 0" rpy="0 0 0" />
      <mass value="0.02035109854448579" />
      <inertia ixx="2.850731991894747e-07" ixy="-1.505530204225478e-21" ixz="0" iyy="2.698614542678838e-05" iyz="0" izz="2.718642238204245e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/inner3.stl" />
      </geometry>
      <material name="inner3">
        <color rgba="0.798 0.528 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/inner3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="hip2">
    <inertial>
      <origin xyz="0.04483672476272864 -0.04052259115833048 0" rpy="0 0 0" />
      <mass value="0.135379032764104" />
      <inertia ixx="0.0001425246511245103" ixy="-6.312442265802116e-05" ixz="0" iyy="0.0001441614740402054" iyz="0" izz="0.0002861220458615321" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/hip2.stl" />
      </geometry>
      <material name="hip2">
        <color rgba="0.302 0.798 0.506 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/hip2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="inner2">
    <inertial>
      <origin xyz="0.05895000000000006 -1.806196840721101e-17 0" rpy="0 0 0" />
      <mass value="0.02035109854448579" />
      <inertia ixx="2.85073199189475e-07" ixy="-1.401962844430919e-21" ixz="0" iyy="2.698614542678835e-05" iyz="0" izz="2.718642238204246e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/inner2.stl" />
      </geometry>
      <material name="inner2">
        <color rgba="0.651 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/inner2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="hip4">
    <inertial>
      <origin xyz="0.04483672476272862 -0.04052259115833046 0" rpy="0 0 0" />
      <mass value="0.135379032764104" />
      <inertia ixx="0.0001425246511245102" ixy="-6.312442265802113e-05" ixz="0" iyy="0.0001441614740402055" iyz="0" izz="0.0002861220458615322" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/hip4.stl" />
      </geometry>
      <material name="hip4">
        <color rgba="0.798 0.302 0.344 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/hip4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="inner4">
    <inertial>
      <origin xyz="0.05895000000000004 1.636743990581297e-17 0" rpy="0 0 0" />
      <mass value="0.02035109854448579" />
      <inertia ixx="2.850731991894746e-07" ixy="8.115102912460912e-21" ixz="0" iyy="2.69861454267884e-05" iyz="0" izz="2.718642238204244e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/inner4.stl" />
      </geometry>
      <material name="inner4">
        <color rgba="0.302 0.798 0.405 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/inner4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="push1">
    <inertial>
      <origin xyz="0.07500000000000004 6.515659875658164e-18 0" rpy="0 0 0" />
      <mass value="0.02555129854448579" />
      <inertia ixx="3.583093491894757e-07" ixy="5.434333028889089e-21" ixz="0" iyy="5.324955952821969e-05" iyz="0" izz="5.35014051334738e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/push1.stl" />
      </geometry>
      <material name="push1">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/push1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="pull1">
    <inertial>
      <origin xyz="0.09285000000000006 1.567740202748182e-17 0" rpy="0 0 0" />
      <mass value="0.0313346985444858" />
      <inertia ixx="4.397588991894872e-07" ixy="2.564605904349318e-20" ixz="0" iyy="9.803751162324959e-05" iyz="0" izz="9.834670927850377e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/pull1.stl" />
      </geometry>
      <material name="pull1">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/pull1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="push2">
    <inertial>
      <origin xyz="0.07500000000000007 -4.952119581405958e-19 0" rpy="0 0 0" />
      <mass value="0.0255512985444858" />
      <inertia ixx="3.583093491894758e-07" ixy="-4.884338693280515e-21" ixz="0" iyy="5.324955952821965e-05" iyz="0" izz="5.350140513347379e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/push2.stl" />
      </geometry>
      <material name="push2">
        <color rgba="0.302 0.388 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/push2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="pull2">
    <inertial>
      <origin xyz="0.09285000000000003 -2.483498327500957e-17 0" rpy="0 0 0" />
      <mass value="0.03133469854448579" />
      <inertia ixx="4.397588991894869e-07" ixy="-2.745179382795535e-20" ixz="0" iyy="9.803751162324953e-05" iyz="0" izz="9.834670927850378e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/pull2.stl" />
      </geometry>
      <material name="pull2">
        <color rgba="0.798 0.362 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/pull2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="push3">
    <inertial>
      <origin xyz="0.07499999999999998 -1.794439882049311e-17 0" rpy="0 0 0" />
      <mass value="0.02555129854448579" />
      <inertia ixx="3.583093491894751e-07" ixy="-7.297324887470971e-21" ixz="0" iyy="5.32495595282196e-05" iyz="0" izz="5.350140513347377e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/push3.stl" />
      </geometry>
      <material name="push3">
        <color rgba="0.798 0.302 0.51 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/push3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="pull3">
    <inertial>
      <origin xyz="0.09284999999999999 5.946305840446532e-18 0" rpy="0 0 0" />
      <mass value="0.03133469854448579" />
      <inertia ixx="4.397588991894862e-07" ixy="9.757603031734297e-21" ixz="0" iyy="9.803751162324962e-05" iyz="0" izz="9.834670927850379e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/pull3.stl" />
      </geometry>
      <material name="pull3">
        <color rgba="0.366 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/pull3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="push4">
    <inertial>
      <origin xyz="0.07500000000000001 1.039029023315708e-17 0" rpy="0 0 0" />
      <mass value="0.02555129854448579" />
      <inertia ixx="3.583093491894749e-07" ixy="3.312265610885186e-21" ixz="0" iyy="5.324955952821968e-05" iyz="0" izz="5.35014051334738e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/push4.stl" />
      </geometry>
      <material name="push4">
        <color rgba="0.633 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/push4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="pull4">
    <inertial>
      <origin xyz="0.09284999999999996 -5.556623075768847e-17 0" rpy="0 0 0" />
      <mass value="0.03133469854448579" />
      <inertia ixx="4.39758899189486e-07" ixy="-4.484230328505066e-20" ixz="0" iyy="9.803751162324965e-05" iyz="0" izz="9.834670927850379e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/pull4.stl" />
      </geometry>
      <material name="pull4">
        <color rgba="0.302 0.489 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/pull4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="outer1">
    <inertial>
      <origin xyz="0.05910000000000001 3.290635271779855e-17 0" rpy="0 0 0" />
      <mass value="0.02039969854448579" />
      <inertia ixx="2.857576491894721e-07" ixy="2.159521655371006e-21" ixz="0" iyy="2.717888772899745e-05" iyz="0" izz="2.737964663425153e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/outer1.stl" />
      </geometry>
      <material name="outer1">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/outer1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="outer2">
    <inertial>
      <origin xyz="0.05910000000000003 1.96098257449865e-18 0" rpy="0 0 0" />
      <mass value="0.02039969854448579" />
      <inertia ixx="2.857576491894724e-07" ixy="6.158787571669973e-22" ixz="0" iyy="2.717888772899746e-05" iyz="0" izz="2.737964663425152e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/outer2.stl" />
      </geometry>
      <material name="outer2">
        <color rgba="0.798 0.796 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/outer2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="outer3">
    <inertial>
      <origin xyz="0.0591 -8.013372046991094e-18 0" rpy="0 0 0" />
      <mass value="0.02039969854448579" />
      <inertia ixx="2.857576491894721e-07" ixy="-4.351277938654271e-21" ixz="0" iyy="2.717888772899747e-05" iyz="0" izz="2.737964663425153e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/outer3.stl" />
      </geometry>
      <material name="outer3">
        <color rgba="0.302 0.798 0.673 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/outer3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="outer4">
    <inertial>
      <origin xyz="0.05909999999999999 5.519695049597713e-18 0" rpy="0 0 0" />
      <mass value="0.02039969854448579" />
      <inertia ixx="2.857576491894719e-07" ixy="2.14483287510189e-21" ixz="0" iyy="2.717888772899744e-05" iyz="0" izz="2.737964663425153e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/outer4.stl" />
      </geometry>
      <material name="outer4">
        <color rgba="0.55 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/outer4.stl" />
      </geometry>
    </collision>
  </link>
  <link name="foot1">
    <inertial>
      <origin xyz="0.02879570055125435 0.05024613055097474 0" rpy="0 0 0" />
      <mass value="0.1458915970910948" />
      <inertia ixx="0.0002239991554263828" ixy="0.0001191163729260315" ixz="0" iyy="0.0001628881064322756" iyz="0" izz="0.0003862793802041119" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/foot1.stl" />
      </geometry>
      <material name="foot1">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/foot1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="foot2">
    <inertial>
      <origin xyz="0.02879570055125433 -0.05024613055097473 0" rpy="0 0 0" />
      <mass value="0.1458915970910948" />
      <inertia ixx="0.0002239991554263828" ixy="-0.0001191163729260314" ixz="0" iyy="0.0001628881064322756" iyz="0" izz="0.0003862793802041119" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/foot2.stl" />
      </geometry>
      <material name="foot2">
        <color rgba="0.302 0.655 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/foot2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="foot3">
    <inertial>
      <origin xyz="0.02879570055125435 0.05024613055097474 0" rpy="0 0 0" />
      <mass value="0.1458915970910948" />
      <inertia ixx="0.0002239991554263832" ixy="0.0001191163729260318" ixz="0" iyy="0.0001628881064322757" iyz="0" izz="0.0003862793802041119" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/foot3.stl" />
      </geometry>
      <material name="foot3">
        <color rgba="0.798 0.302 0.778 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/foot3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="foot4">
    <inertial>
      <origin xyz="0.02879570055125434 -0.05024613055097477 0" rpy="0 0 0" />
      <mass value="0.1458915970910948" />
      <inertia ixx="0.000223999155426383" ixy="-0.0001191163729260316" ixz="0" iyy="0.0001628881064322759" iyz="0" izz="0.000386279380204112" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/walker/foot4.stl" />
      </geometry>
      <material name="foot4">
        <color rgba="0.798 0.695 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/walker/foot4.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="body.1" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="body.1.spacer" />
    <origin xyz="1.013788454693217e-15 -6.520741809389069e-05 0" rpy="0 0 -6.465403679432926e-15" />
    <axis xyz="1 6.465403679432926e-15 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="body.2" type="prismatic" independent="false">
    <parent link="body.1.spacer" />
    <child link="body.2.spacer" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="-6.465403679432926e-15 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="body.3" type="continuous" independent="false">
    <parent link="body.2.spacer" />
    <child link="frame" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="O" type="continuous" independent="true">
    <parent link="frame" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 -8.316850083218397e-25" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="L.hip1" type="continuous" independent="false">
    <parent link="frame" />
    <child link="hip1" />
    <origin xyz="-0.114 -0.0234 0" rpy="0 0 1.782880310143119" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="L.inner1" type="continuous" independent="false">
    <parent link="frame" />
    <child link="inner1" />
    <origin xyz="-0.114 -0.0234 0" rpy="0 0 -1.123322402650454" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="L.hip3" type="continuous" independent="false">
    <parent link="frame" />
    <child link="hip3" />
    <origin xyz="-0.114 -0.0234 0" rpy="0 0 1.157937482265714" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="L.inner3" type="continuous" independent="false">
    <parent link="frame" />
    <child link="inner3" />
    <origin xyz="-0.114 -0.0234 0" rpy="0 0 -2.021377500616006" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="R.hip2" type="continuous" independent="false">
    <parent link="frame" />
    <child link="hip2" />
    <origin xyz="0.114 -0.0234 0" rpy="0 0 1.358712343446674" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="R.inner2" type="continuous" independent="false">
    <parent link="frame" />
    <child link="inner2" />
    <origin xyz="0.114 -0.0234 0" rpy="0 0 -2.01827025093934" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="R.hip4" type="continuous" independent="false">
    <parent link="frame" />
    <child link="hip4" />
    <origin xyz="0.114 -0.0234 0" rpy="0 0 1.983655171324079" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="R.inner4" type="continuous" independent="false">
    <parent link="frame" />
    <child link="inner4" />
    <origin xyz="0.114 -0.0234 0" rpy="0 0 -1.120215152973788" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.push1" type="continuous" independent="false">
    <parent link="crank" />
    <child link="push1" />
    <origin xyz="1.003003548273542e-23 0.04500000000000001 0" rpy="0 0 2.778247128454749" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.pull1" type="continuous" independent="false">
    <parent link="crank" />
    <child link="pull1" />
    <origin xyz="1.003003548273542e-23 0.04500000000000001 0" rpy="0 0 -1.916842422890974" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.push2" type="continuous" independent="false">
    <parent link="crank" />
    <child link="push2" />
    <origin xyz="1.003003548273542e-23 0.04500000000000001 0" rpy="0 0 0.3633455251350444" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A.pull2" type="continuous" independent="false">
    <parent link="crank" />
    <child link="pull2" />
    <origin xyz="1.003003548273542e-23 0.04500000000000001 0" rpy="0 0 -1.22475023069882" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="Z.push3" type="continuous" independent="false">
    <parent link="crank" />
    <child link="push3" />
    <origin xyz="1.003003548273542e-23 -0.04499999999999999 0" rpy="0 0 2.011946087136594" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="Z.pull3" type="continuous" independent="false">
    <parent link="crank" />
    <child link="pull3" />
    <origin xyz="1.003003548273542e-23 -0.04499999999999999 0" rpy="0 0 -2.668982214898295" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="Z.push4" type="continuous" independent="false">
    <parent link="crank" />
    <child link="push4" />
    <origin xyz="1.003003548273542e-23 -0.04499999999999999 0" rpy="0 0 1.129646566453199" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="Z.pull4" type="continuous" independent="false">
    <parent link="crank" />
    <child link="pull4" />
    <origin xyz="1.003003548273542e-23 -0.04499999999999999 0" rpy="0 0 -0.4726104386914985" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D1" type="continuous" independent="false">
    <parent link="hip1" />
    <child link="outer1" />
    <origin xyz="0.007829638554216884 0.1200449364201185 0" rpy="0 0 -2.814764241371677" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D2" type="continuous" independent="false">
    <parent link="hip2" />
    <child link="outer2" />
    <origin xyz="0.007829638554216872 -0.1200449364201186 0" rpy="0 0 2.814764241371676" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D3" type="continuous" independent="false">
    <parent link="hip3" />
    <child link="outer3" />
    <origin xyz="0.007829638554216846 0.1200449364201186 0" rpy="0 0 -3.092840730995471" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D4" type="continuous" independent="false">
    <parent link="hip4" />
    <child link="outer4" />
    <origin xyz="0.007829638554216853 -0.1200449364201186 0" rpy="0 0 3.092840730995471" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C1.foot1" type="continuous" independent="false">
    <parent link="pull1" />
    <child link="foot1" />
    <origin xyz="0.1857000000000001 3.816391647148976e-17 0" rpy="0 0 -1.108500847585512" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C2.foot2" type="continuous" independent="false">
    <parent link="pull2" />
    <child link="foot2" />
    <origin xyz="0.1857 -5.377642775528102e-17 0" rpy="0 0 1.108500847585513" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C3.foot3" type="continuous" independent="false">
    <parent link="pull3" />
    <child link="foot3" />
    <origin xyz="0.1856999999999999 1.387778780781446e-17 0" rpy="0 0 -0.954426756884616" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C4.foot4" type="continuous" independent="false">
    <parent link="pull4" />
    <child link="foot4" />
    <origin xyz="0.1856999999999999 -9.020562075079397e-17 0" rpy="0 0 0.9544267568846162" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="B1" type="revolute">
    <predecessor link="push1">
      <origin xyz="0.1500000000000001 1.387778780781446e-17 0" rpy="0 0 9.043576757040505e-17" />
    </predecessor>
    <successor link="hip1">
      <origin xyz="0.1245000000000001 1.387778780781446e-17 0" rpy="0 0 0.9953668183116295" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="C1.inner1" type="revolute">
    <predecessor link="pull1">
      <origin xyz="0.1857000000000001 3.816391647148976e-17 0" rpy="0 0 2.488030764956062e-16" />
    </predecessor>
    <successor link="inner1">
      <origin xyz="0.1179 1.387778780781446e-17 0" rpy="0 0 -0.7935200202405194" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E1" type="revolute">
    <predecessor link="outer1">
      <origin xyz="0.1182 2.775557561562891e-17 0" rpy="0 0 8.625277025440615e-17" />
    </predecessor>
    <successor link="foot1">
      <origin xyz="0.1101 2.775557561562891e-17 0" rpy="0 0 1.993459339247928" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="B2" type="revolute">
    <predecessor link="push2">
      <origin xyz="0.1500000000000001 -6.938893903907228e-18 0" rpy="0 0 -1.033504303124127e-16" />
    </predecessor>
    <successor link="hip2">
      <origin xyz="0.1245 0 0" rpy="0 0 -0.9953668183116298" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="C2.inner2" type="revolute">
    <predecessor link="pull2">
      <origin xyz="0.1857 -5.377642775528102e-17 0" rpy="0 0 -2.815976431675491e-16" />
    </predecessor>
    <successor link="inner2">
      <origin xyz="0.1179000000000001 -1.387778780781446e-17 0" rpy="0 0 0.7935200202405195" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E2" type="revolute">
    <predecessor link="outer2">
      <origin xyz="0.1182 0 0" rpy="0 0 2.801507712104857e-17" />
    </predecessor>
    <successor link="foot2">
      <origin xyz="0.1101000000000001 -1.387778780781446e-17 0" rpy="0 0 -1.993459339247929" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="B3" type="revolute">
    <predecessor link="push3">
      <origin xyz="0.15 -3.122502256758253e-17 0" rpy="0 0 -1.533095321042561e-16" />
    </predecessor>
    <successor link="hip3">
      <origin xyz="0.1245 -2.775557561562891e-17 0" rpy="0 0 0.8540086048708796" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="C3.inner3" type="revolute">
    <predecessor link="pull3">
      <origin xyz="0.1856999999999999 1.387778780781446e-17 0" rpy="0 0 7.442117271574395e-17" />
    </predecessor>
    <successor link="inner3">
      <origin xyz="0.1179 -1.387778780781446e-17 0" rpy="0 0 -0.6476047142822892" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E3" type="revolute">
    <predecessor link="outer3">
      <origin xyz="0.1182 -2.775557561562891e-17 0" rpy="0 0 -1.386105535169707e-16" />
    </predecessor>
    <successor link="foot3">
      <origin xyz="0.1101000000000001 2.775557561562891e-17 0" rpy="0 0 1.688505723053155" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="B4" type="revolute">
    <predecessor link="push4">
      <origin xyz="0.15 1.040834085586084e-17 0" rpy="0 0 4.538268864461392e-17" />
    </predecessor>
    <successor link="hip4">
      <origin xyz="0.1244999999999999 0 0" rpy="0 0 -0.8540086048708798" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="C4.inner4" type="revolute">
    <predecessor link="pull4">
      <origin xyz="0.1856999999999999 -9.020562075079397e-17 0" rpy="0 0 -4.562073571264833e-16" />
    </predecessor>
    <successor link="inner4">
      <origin xyz="0.1179 2.775557561562891e-17 0" rpy="0 0 0.6476047142822894" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E4" type="revolute">
    <predecessor link="outer4">
      <origin xyz="0.1182 0 0" rpy="0 0 9.384980936585656e-17" />
    </predecessor>
    <successor link="foot4">
      <origin xyz="0.1101000000000002 -5.551115123125783e-17 0" rpy="0 0 -1.688505723053155" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A walker on four Jansen legs, two on each side of a crank with two throws." stack="false">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.012" thickness="0.005" density="2700" />
    <point name="O" body="frame" xyz="0 0 0" />
    <point name="L" body="frame" xyz="-0.114 -0.0234 0" />
    <point name="R" body="frame" xyz="0.114 -0.0234 0" />
    <point name="A" body="crank" xyz="1.003003548273542e-23 0.04500000000000001 0" />
    <point name="Z" body="crank" xyz="1.003003567995065e-23 -0.04499999999999999 0" />
    <point name="B1" body="push1" xyz="0.1500000000000001 6.938893903907228e-18 0" />
    <point name="C1" body="pull1" xyz="0.1857000000000001 3.816391647148976e-17 0" />
    <point name="D1" body="hip1" xyz="0.007829638554216882 0.1200449364201185 0" />
    <point name="E1" body="outer1" xyz="0.1182 2.775557561562891e-17 0" />
    <point name="F1" body="foot1" xyz="-0.02323978201634878 0.1451513435412591 0" />
    <point name="B2" body="push2" xyz="0.1500000000000001 0 0" />
    <point name="C2" body="pull2" xyz="0.1857000000000001 -5.204170427930421e-17 0" />
    <point name="D2" body="hip2" xyz="0.00782963855421687 -0.1200449364201186 0" />
    <point name="E2" body="outer2" xyz="0.1182 0 0" />
    <point name="F2" body="foot2" xyz="-0.0232397820163488 -0.145151343541259 0" />
    <point name="B3" body="push3" xyz="0.15 -2.775557561562891e-17 0" />
    <point name="C3" body="pull3" xyz="0.1856999999999999 2.775557561562891e-17 0" />
    <point name="D3" body="hip3" xyz="0.007829638554216853 0.1200449364201186 0" />
    <point name="E3" body="outer3" xyz="0.1182 -2.775557561562891e-17 0" />
    <point name="F3" body="foot3" xyz="-0.02323978201634874 0.145151343541259 0" />
    <point name="B4" body="push4" xyz="0.15 1.040834085586084e-17 0" />
    <point name="C4" body="pull4" xyz="0.1856999999999999 -9.020562075079397e-17 0" />
    <point name="D4" body="hip4" xyz="0.007829638554216853 -0.1200449364201186 0" />
    <point name="E4" body="outer4" xyz="0.1182 2.775557561562891e-17 0" />
    <point name="F4" body="foot4" xyz="-0.02323978201634881 -0.1451513435412591 0" />
    <link name="ground" body="ground" />
    <link name="frame" body="frame">
      <has point="O" />
      <has point="L" />
      <has point="R" />
    </link>
    <link name="crank" body="crank">
      <has point="O" />
      <has point="A" />
      <has point="Z" />
    </link>
    <link name="push1" body="push1">
      <has point="A" />
      <has point="B1" />
    </link>
    <link name="pull1" body="pull1">
      <has point="A" />
      <has point="C1" />
    </link>
    <link name="hip1" body="hip1">
      <has point="L" />
      <has point="B1" />
      <has point="D1" />
    </link>
    <link name="inner1" body="inner1">
      <has point="L" />
      <has point="C1" />
    </link>
    <link name="outer1" body="outer1">
      <has point="D1" />
      <has point="E1" />
    </link>
    <link name="foot1" body="foot1">
      <has point="C1" />
      <has point="E1" />
      <has point="F1" />
    </link>
    <link name="push2" body="push2">
      <has point="A" />
      <has point="B2" />
    </link>
    <link name="pull2" body="pull2">
      <has point="A" />
      <has point="C2" />
    </link>
    <link name="hip2" body="hip2">
      <has point="R" />
      <has point="B2" />
      <has point="D2" />
    </link>
    <link name="inner2" body="inner2">
      <has point="R" />
      <has point="C2" />
    </link>
    <link name="outer2" body="outer2">
      <has point="D2" />
      <has point="E2" />
    </link>
    <link name="foot2" body="foot2">
      <has point="C2" />
      <has point="E2" />
      <has point="F2" />
    </link>
    <link name="push3" body="push3">
      <has point="Z" />
      <has point="B3" />
    </link>
    <link name="pull3" body="pull3">
      <has point="Z" />
      <has point="C3" />
    </link>
    <link name="hip3" body="hip3">
      <has point="L" />
      <has point="B3" />
      <has point="D3" />
    </link>
    <link name="inner3" body="inner3">
      <has point="L" />
      <has point="C3" />
    </link>
    <link name="outer3" body="outer3">
      <has point="D3" />
      <has point="E3" />
    </link>
    <link name="foot3" body="foot3">
      <has point="C3" />
      <has point="E3" />
      <has point="F3" />
    </link>
    <link name="push4" body="push4">
      <has point="Z" />
      <has point="B4" />
    </link>
    <link name="pull4" body="pull4">
      <has point="Z" />
      <has point="C4" />
    </link>
    <link name="hip4" body="hip4">
      <has point="R" />
      <has point="B4" />
      <has point="D4" />
    </link>
    <link name="inner4" body="inner4">
      <has point="R" />
      <has point="C4" />
    </link>
    <link name="outer4" body="outer4">
      <has point="D4" />
      <has point="E4" />
    </link>
    <link name="foot4" body="foot4">
      <has point="C4" />
      <has point="E4" />
      <has point="F4" />
    </link>
    <added body="ground" inertia="6.755159999896092e-12" height="-0.00333" />
    <spacer body="body.1.spacer" of="body" />
    <added body="body.1.spacer" mass="1.635629696132567e-09" inertia="6.755159999896092e-12" />
    <spacer body="body.2.spacer" of="body" />
    <added body="body.2.spacer" mass="1.635629696132567e-09" inertia="6.755159999896092e-12" />
    <added body="crank" inertia="6e-12" />
    <joint name="O" at="O" first="frame">
      <part name="O" />
    </joint>
    <joint name="L.hip1" at="L" first="frame">
      <part name="L.hip1" />
    </joint>
    <joint name="L.inner1" at="L" first="frame">
      <part name="L.inner1" />
    </joint>
    <joint name="L.hip3" at="L" first="frame">
      <part name="L.hip3" />
    </joint>
    <joint name="L.inner3" at="L" first="frame">
      <part name="L.inner3" />
    </joint>
    <joint name="R.hip2" at="R" first="frame">
      <part name="R.hip2" />
    </joint>
    <joint name="R.inner2" at="R" first="frame">
      <part name="R.inner2" />
    </joint>
    <joint name="R.hip4" at="R" first="frame">
      <part name="R.hip4" />
    </joint>
    <joint name="R.inner4" at="R" first="frame">
      <part name="R.inner4" />
    </joint>
    <joint name="A.push1" at="A" first="crank">
      <part name="A.push1" />
    </joint>
    <joint name="A.pull1" at="A" first="crank">
      <part name="A.pull1" />
    </joint>
    <joint name="A.push2" at="A" first="crank">
      <part name="A.push2" />
    </joint>
    <joint name="A.pull2" at="A" first="crank">
      <part name="A.pull2" />
    </joint>
    <joint name="Z.push3" at="Z" first="crank">
      <part name="Z.push3" />
    </joint>
    <joint name="Z.pull3" at="Z" first="crank">
      <part name="Z.pull3" />
    </joint>
    <joint name="Z.push4" at="Z" first="crank">
      <part name="Z.push4" />
    </joint>
    <joint name="Z.pull4" at="Z" first="crank">
      <part name="Z.pull4" />
    </joint>
    <joint name="B1" at="B1" first="push1">
      <part name="B1" />
    </joint>
    <joint name="C1.inner1" at="C1" first="pull1">
      <part name="C1.inner1" />
    </joint>
    <joint name="C1.foot1" at="C1" first="pull1">
      <part name="C1.foot1" />
    </joint>
    <joint name="D1" at="D1" first="hip1">
      <part name="D1" />
    </joint>
    <joint name="E1" at="E1" first="outer1">
      <part name="E1" />
    </joint>
    <joint name="B2" at="B2" first="push2">
      <part name="B2" />
    </joint>
    <joint name="C2.inner2" at="C2" first="pull2">
      <part name="C2.inner2" />
    </joint>
    <joint name="C2.foot2" at="C2" first="pull2">
      <part name="C2.foot2" />
    </joint>
    <joint name="D2" at="D2" first="hip2">
      <part name="D2" />
    </joint>
    <joint name="E2" at="E2" first="outer2">
      <part name="E2" />
    </joint>
    <joint name="B3" at="B3" first="push3">
      <part name="B3" />
    </joint>
    <joint name="C3.inner3" at="C3" first="pull3">
      <part name="C3.inner3" />
    </joint>
    <joint name="C3.foot3" at="C3" first="pull3">
      <part name="C3.foot3" />
    </joint>
    <joint name="D3" at="D3" first="hip3">
      <part name="D3" />
    </joint>
    <joint name="E3" at="E3" first="outer3">
      <part name="E3" />
    </joint>
    <joint name="B4" at="B4" first="push4">
      <part name="B4" />
    </joint>
    <joint name="C4.inner4" at="C4" first="pull4">
      <part name="C4.inner4" />
    </joint>
    <joint name="C4.foot4" at="C4" first="pull4">
      <part name="C4.foot4" />
    </joint>
    <joint name="D4" at="D4" first="hip4">
      <part name="D4" />
    </joint>
    <joint name="E4" at="E4" first="outer4">
      <part name="E4" />
    </joint>
    <joint name="body" at="O" first="ground" type="planar">
      <part name="body.1" />
      <part name="body.2" />
      <part name="body.3" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
