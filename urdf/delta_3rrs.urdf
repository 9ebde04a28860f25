<?xml version="1.0" encoding="UTF-8"?>
<robot name="delta_3rrs">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="8.62493288599616e-12" ixy="0" ixz="0" iyy="8.62493288599616e-12" iyz="0" izz="8.62493288599616e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower1">
    <inertial>
      <origin xyz="0.06495190528383288 0.00924 0.0375" rpy="0 0 0" />
      <mass value="0.09559500325322372" />
      <inertia ixx="9.001206313637234e-05" ixy="-7.146840492458173e-21" ixz="-0.0001475999069913503" iyy="0.0003471070333250479" iyz="-4.913452838564974e-21" izz="0.0002604434425640972" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower1.stl" />
      </geometry>
      <material name="lower1">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower2">
    <inertial>
      <origin xyz="-0.02447387791094821 0.06086999999999995 0.03749999999999995" rpy="0 0 0" />
      <mass value="0.0955950684233994" />
      <inertia ixx="0.0002828335062222379" ixy="0.000111325476677557" ixz="7.380001657738063e-05" iyy="0.0001542859374399171" iyz="-0.0001278253681687015" izz="0.0002604436336280155" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower2.stl" />
      </geometry>
      <material name="lower2">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower3">
    <inertial>
      <origin xyz="-0.02447387791094824 -0.06086999999999998 0.03750000000000001" rpy="0 0 0" />
      <mass value="0.09559506842339933" />
      <inertia ixx="0.0002828335062222375" ixy="-0.0001113254766775569" ixz="7.380001657738057e-05" iyy="0.0001542859374399169" iyz="0.0001278253681687014" izz="0.0002604436336280153" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower3.stl" />
      </geometry>
      <material name="lower3">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/lower3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper1">
    <inertial>
      <origin xyz="-0.09976753297984539 -0.004849002696159746 0.1148029324567261" rpy="0 0 0" />
      <mass value="0.150473224367773" />
      <inertia ixx="0.001066165656466116" ixy="3.523231026488426e-05" ixz="0.0009207263505659885" iyy="0.001865477673371555" iyz="-4.054203396387349e-05" izz="0.0008068207764660924" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper1.stl" />
      </geometry>
      <material name="upper1">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper1.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper2">
    <inertial>
      <origin xyz="0.04568522195360347 -0.08882724063597708 0.1148052368258135" rpy="0 0 0" />
      <mass value="0.1504760338794049" />
      <inertia ixx="0.001635200691706654" ixy="0.0003637386712916161" ixz="-0.0004954894713586437" iyy="0.001296554979014887" iyz="0.0007771305620094076" izz="0.0008068451172873722" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper2.stl" />
      </geometry>
      <material name="upper2">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper2.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper3">
    <inertial>
      <origin xyz="0.04568522195360333 0.08882724063597686 0.1148052368258132" rpy="0 0 0" />
      <mass value="0.1504760338794049" />
      <inertia ixx="0.001635200691706649" ixy="-0.0003637386712916151" ixz="-0.0004954894713586427" iyy="0.001296554979014884" iyz="-0.0007771305620094054" izz="0.0008068451172873702" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper3.stl" />
      </geometry>
      <material name="upper3">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/upper3.stl" />
      </geometry>
    </collision>
  </link>
  <link name="C1.1.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.093079444476649e-09" />
      <inertia ixx="8.62493288599616e-12" ixy="0" ixz="0" iyy="8.62493288599616e-12" iyz="0" izz="8.62493288599616e-12" />
    </inertial>
  </link>
  <link name="C1.2.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.093079444476649e-09" />
      <inertia ixx="8.62493288599616e-12" ixy="0" ixz="0" iyy="8.62493288599616e-12" iyz="0" izz="8.62493288599616e-12" />
    </inertial>
  </link>
  <link name="platform">
    <inertial>
      <origin xyz="-0.1222535058239235 0.003897272610065008 0.02133156951254722" rpy="0 0 0" />
      <mass value="0.3548690122500433" />
      <inertia ixx="0.001420888853356207" ixy="4.004945833185029e-05" ixz="-1.11512703378232e-05" iyy="0.001374480368081362" iyz="1.926074284080775e-05" izz="0.00210400656046729" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/platform.stl" />
      </geometry>
      <material name="platform">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/delta_3rrs/platform.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="A1" type="revolute" independent="true">
    <parent link="ground" />
    <child link="lower1" />
    <origin xyz="0.2 0 0" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.08726646259971643" upper="0.7853981633974484" />
  </joint>
  <joint name="A2" type="revolute" independent="true">
    <parent link="ground" />
    <child link="lower2" />
    <origin xyz="-0.1 0.1732050807568877 0" rpy="0 0 0" />
    <axis xyz="0.8660254037844387 0.5000000000000001 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.08726646259971643" upper="0.7853981633974484" />
  </joint>
  <joint name="A3" type="revolute" independent="true">
    <parent link="ground" />
    <child link="lower3" />
    <origin xyz="-0.1 -0.1732050807568877 0" rpy="0 0 0" />
    <axis xyz="-0.8660254037844387 0.5000000000000001 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.08726646259971643" upper="0.7853981633974484" />
  </joint>
  <joint name="B1" type="continuous" independent="false">
    <parent link="lower1" />
    <child link="upper1" />
    <origin xyz="0.1299038105676658 0 0.075" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B2" type="continuous" independent="false">
    <parent link="lower2" />
    <child link="upper2" />
    <origin xyz="-0.06495190528383291 0.1125 0.075" rpy="0 0 0" />
    <axis xyz="0.8660254037844387 0.5000000000000001 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B3" type="continuous" independent="false">
    <parent link="lower3" />
    <child link="upper3" />
    <origin xyz="-0.06495190528383291 -0.1125 0.075" rpy="0 0 0" />
    <axis xyz="-0.8660254037844387 0.5000000000000001 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C1.1" type="continuous" independent="false">
    <parent link="upper1" />
    <child link="C1.1.spacer" />
    <origin xyz="-0.2099038105676658 0 0.2415375546559447" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C1.2" type="continuous" independent="false">
    <parent link="C1.1.spacer" />
    <child link="C1.2.spacer" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C1.3" type="continuous" independent="false">
    <parent link="C1.2.spacer" />
    <child link="platform" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="C2" type="spherical">
    <predecessor link="upper2">
      <origin xyz="0.1049519052838329 -0.1817820323027551 0.2415375546559447" rpy="0 0 0" />
    </predecessor>
    <successor link="platform">
      <origin xyz="-0.18 0.1039230484541326 0" rpy="0 0 0" />
    </successor>
  </loop>
  <loop name="C3" type="spherical">
    <predecessor link="upper3">
      <origin xyz="0.1049519052838329 0.1817820323027551 0.2415375546559447" rpy="0 0 0" />
    </predecessor>
    <successor link="platform">
      <origin xyz="-0.18 -0.1039230484541326 0" rpy="0 0 0" />
    </successor>
  </loop>
  <linkwork format="1" gravity="0 0 -9.81" description="A three-legged platform (3-RRS) that points an antenna, with two tilts and a lift." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.028" pin_diameter="0.008" density="2700" />
    <point name="A1" body="ground" xyz="0.2 0 0" />
    <point name="A2" body="ground" xyz="-0.1 0.1732050807568877 0" />
    <point name="A3" body="ground" xyz="-0.1 -0.1732050807568877 0" />
    <point name="B1" body="lower1" xyz="0.1299038105676658 0 0.075" />
    <point name="B2" body="lower2" xyz="-0.06495190528383291 0.1125 0.075" />
    <point name="B3" body="lower3" xyz="-0.06495190528383291 -0.1125 0.075" />
    <point name="C1" body="upper1" xyz="-0.2099038105676658 0 0.2415375546559447" />
    <point name="C2" body="upper2" xyz="0.1049519052838329 -0.1817820323027551 0.2415375546559447" />
    <point name="C3" body="upper3" xyz="0.1049519052838329 0.1817820323027551 0.2415375546559447" />
    <point name="centre" body="platform" xyz="-0.12 0 0" />
    <point name="antenna" body="platform" xyz="-0.12 0 0.15" />
    <link name="ground" body="ground">
      <has point="A1" />
      <has point="A2" />
      <has point="A3" />
    </link>
    <link name="lower1" body="lower1">
      <has point="A1" />
      <has point="B1" />
    </link>
    <link name="lower2" body="lower2">
      <has point="A2" />
      <has point="B2" />
    </link>
    <link name="lower3" body="lower3">
      <has point="A3" />
      <has point="B3" />
    </link>
    <link name="upper1" body="upper1">
      <has point="B1" />
      <has point="C1" />
    </link>
    <link name="upper2" body="upper2">
      <has point="B2" />
      <has point="C2" />
    </link>
    <link name="upper3" body="upper3">
      <has point="B3" />
      <has point="C3" />
    </link>
    <link name="platform" body="platform">
      <has point="C1" />
      <has point="C2" />
      <has point="C3" />
      <has point="centre" />
      <has point="antenna" />
    </link>
    <added body="ground" inertia="8.62493288599616e-12" />
    <spacer body="C1.1.spacer" of="C1" />
    <added body="C1.1.spacer" mass="1.093079444476649e-09" inertia="8.62493288599616e-12" />
    <spacer body="C1.2.spacer" of="C1" />
    <added body="C1.2.spacer" mass="1.093079444476649e-09" inertia="8.62493288599616e-12" />
    <joint name="A1" at="A1" first="ground" value="0.5235987755982988">
      <part name="A1" />
    </joint>
    <joint name="A2" at="A2" first="ground" value="0.5235987755982988">
      <part name="A2" />
    </joint>
    <joint name="A3" at="A3" first="ground" value="0.5235987755982988">
      <part name="A3" />
    </joint>
    <joint name="B1" at="B1" first="lower1">
      <part name="B1" />
    </joint>
    <joint name="B2" at="B2" first="lower2">
      <part name="B2" />
    </joint>
    <joint name="B3" at="B3" first="lower3">
      <part name="B3" />
    </joint>
    <joint name="C1" at="C1" first="upper1">
      <part name="C1.1" />
      <part name="C1.2" />
      <part name="C1.3" />
    </joint>
    <joint name="C2" at="C2" first="upper2">
      <part name="C2" />
    </joint>
    <joint name="C3" at="C3" first="upper3">
      <part name="C3" />
    </joint>
    <drive joint="A1" />
    <drive joint="A2" />
    <drive joint="A3" />
  </linkwork>
</robot>
