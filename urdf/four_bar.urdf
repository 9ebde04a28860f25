<?xml version="1.0" encoding="UTF-8"?>
<robot name="four_bar">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.344343462027901e-15" ixy="0" ixz="0" iyy="5.344343462027901e-15" iyz="0" izz="5.344343462027901e-15" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/four_bar/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/four_bar/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.02 2.885370100711567e-19 0.0018" rpy="0 0 0" />
      <mass value="0.002556482718709968" />
      <inertia ixx="3.29301938042136e-08" ixy="2.8844640802627e-24" ixz="0" iyy="5.097201078986219e-07" iyz="0" izz="5.371282990304219e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/four_bar/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/four_bar/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rocker">
    <inertial>
      <origin xyz="0.04000000000000001 -1.852114908801695e-17 0.0018" rpy="0 0 0" />
      <mass value="0.00469920271870997" />
      <inertia ixx="6.095697140421379e-08" ixy="-5.034700440398071e-22" ixz="0" iyy="3.059722974561005e-06" iyz="0" izz="3.110529668092804e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/four_bar/rocker.stl" />
      </geometry>
      <material name="rocker">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/four_bar/rocker.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="0.06199771867709812 0.00895065298023515 0.006" rpy="0 0 0" />
      <mass value="0.0152626156666302" />
      <inertia ixx="1.531002479003503e-06" ixy="-3.678103028091761e-07" ixz="0" iyy="1.478290261341199e-05" iyz="0" izz="1.628093784257558e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/four_bar/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/four_bar/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 1.179359117298438e-18" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="ground" />
    <child link="rocker" />
    <origin xyz="0.1 0 0" rpy="0 0 1.0946772658831" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.04 6.350094418900857e-19 0" rpy="0 0 0.6341838408240408" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="B" type="revolute">
    <predecessor link="coupler">
      <origin xyz="0.12 4.163336342344337e-17 0" rpy="0 0 1.996556068673964e-16" />
    </predecessor>
    <successor link="rocker">
      <origin xyz="0.08 -1.387778780781446e-17 0" rpy="0 0 -0.4604934250590597" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A crank-rocker four-bar with a tracing point on its coupler" output="C" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="C" body="ground" xyz="0.1 0 0" />
    <point name="A" body="crank" xyz="0.04 6.350094418900856e-19 0" />
    <point name="B" body="coupler" xyz="0.12 3.816391647148976e-17 0" />
    <point name="P" body="coupler" xyz="0.07000000000000002 0.03000000000000001 0" />
    <link name="ground" body="ground">
      <has point="O" />
      <has point="C" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="coupler" body="coupler" layer="2">
      <has point="A" />
      <has point="B" />
      <has point="P" />
    </link>
    <link name="rocker" body="rocker" layer="1">
      <has point="C" />
      <has point="B" />
    </link>
    <added body="ground" inertia="5.344343462027901e-15" height="-0.0024" />
    <added body="crank" height="0.0018" />
    <added body="rocker" height="0.0018" />
    <added body="coupler" height="0.006" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="C" at="C" first="ground">
      <part name="C" />
    </joint>
    <joint name="A" at="A" first="crank">
      <part name="A" />
    </joint>
    <joint name="B" at="B" first="coupler">
      <part name="B" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
