<?xml version="1.0" encoding="UTF-8"?>
<robot name="dwell_feed">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="2.046790103324261e-11" ixy="0" ixz="0" iyy="2.046790103324261e-11" iyz="0" izz="2.046790103324261e-11" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.04886396199999998 6.063629995405893e-18 0.006" rpy="0 0 0" />
      <mass value="0.4652530751550961" />
      <inertia ixx="6.629177321066446e-05" ixy="-3.151297433059197e-20" ixz="0" iyy="0.0006398731724080326" iyz="0" izz="0.000694998871814975" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="-0.1709571787520948 -0.02179317447880297 0.034" rpy="0 0 0" />
      <mass value="1.840550602876103" />
      <inertia ixx="0.001077534060094391" ixy="-0.004311449162052183" ixz="0" iyy="0.03231559341550844" iyz="0" izz="0.0333489542611338" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="-0.1720221732858661 0.02719168183333755 0.02" rpy="0 0 0" />
      <mass value="3.699036712226988" />
      <inertia ixx="0.003580139642409951" ixy="-0.005837961828383009" ixz="0" iyy="0.05772316343980492" iyz="0" izz="0.06121452620112141" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_cb">
    <inertial>
      <origin xyz="-0.051406229 3.614731102076189e-18 0.048" rpy="0 0 0" />
      <mass value="0.484411599267096" />
      <inertia ixx="6.907614538160853e-05" ixy="7.641049777885901e-20" ixz="0" iyy="0.0007180957690331597" iyz="0" izz="0.000775546036032358" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/rod_cb.stl" />
      </geometry>
      <material name="rod_cb">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/rod_cb.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_de">
    <inertial>
      <origin xyz="-0.062071716 1.608529398072539e-18 0.048" rpy="0 0 0" />
      <mass value="0.564786709299096" />
      <inertia ixx="8.075732803959253e-05" ixy="3.779760261547096e-20" ixz="0" iyy="0.001117372529647031" iyz="0" izz="0.001184574976663445" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_feed/rod_de.stl" />
      </geometry>
      <material name="rod_de">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_feed/rod_de.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 3.0410442353824" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="slider" />
    <origin xyz="0.4298000620198144 1.129957446499574e-07 0" rpy="0 0 6.295024397545578e-21" />
    <axis xyz="-0.4811570795078429 -0.8766343963360572 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.09772792399999998 1.867217262362312e-18 0" rpy="0 0 0.1516761507312037" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_cb" />
    <origin xyz="0 0 0" rpy="0 0 -0.314209734312967" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_de" />
    <origin xyz="-0.3949904980000001 -0.050815254 0" rpy="0 0 0.2335805381771067" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="C" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.4298171920000001 3.469446951953614e-18 0" rpy="0 0 1.948524853020013e-18" />
    </predecessor>
    <successor link="rod_cb">
      <origin xyz="-0.102812458 0 0" rpy="0 0 -2.776255186753016" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="D" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.006690225156327445 0.08981878159190272 0" rpy="0 0 1.948524853020013e-18" />
    </predecessor>
    <successor link="rod_de">
      <origin xyz="-0.124143432 6.938893903907228e-18 0" rpy="0 0 2.959139847936497" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A machine tool's feed that advances 200 mm and then dwells for 140° of the crank" output="output" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.04" thickness="0.012" pin_diameter="0.012" gap="0.002" density="7850" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.09772792399999999 1.076017387774265e-18 0" />
    <point name="B" body="rod_cb" xyz="0 0 0" />
    <point name="C" body="coupler" xyz="-0.429817192 3.469446951953614e-18 0" />
    <point name="D" body="coupler" xyz="-0.006690225156327431 0.08981878159190272 0" />
    <point name="E" body="rod_de" xyz="0 -6.938893903907228e-18 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="coupler" body="coupler" layer="2">
      <has point="C" />
      <has point="A" />
      <has point="D" />
    </link>
    <link name="rod_cb" body="rod_cb" layer="4">
      <has point="C" />
      <has point="B" />
    </link>
    <link name="rod_de" body="rod_de" layer="4">
      <has point="D" />
      <has point="E" />
    </link>
    <link name="slider" body="slider" layer="3">
      <has point="B" />
      <has point="E" />
    </link>
    <added body="ground" inertia="2.046790103324261e-11" height="-0.008" />
    <added body="crank" height="0.006" />
    <added body="slider" height="0.034" />
    <added body="coupler" height="0.02" />
    <added body="rod_cb" height="0.048" />
    <added body="rod_de" height="0.048" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="A" at="A" first="crank">
      <part name="A" />
    </joint>
    <joint name="B" at="B" first="rod_cb">
      <part name="B" />
    </joint>
    <joint name="C" at="C" first="coupler">
      <part name="C" />
    </joint>
    <joint name="D" at="D" first="coupler">
      <part name="D" />
    </joint>
    <joint name="E" at="E" first="rod_de">
      <part name="E" />
    </joint>
    <joint name="output" at="B" first="ground">
      <part name="output" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
