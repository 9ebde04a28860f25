<?xml version="1.0" encoding="UTF-8"?>
<robot name="slider_crank">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="8.370836355208146e-15" ixy="0" ixz="0" iyy="8.370836355208146e-15" iyz="0" izz="8.370836355208146e-15" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/slider_crank/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/slider_crank/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.02 1.628468239372592e-19 0.00255" rpy="0 0 0" />
      <mass value="0.005476718285313702" />
      <inertia ixx="1.408663022626563e-07" ixy="-1.250076700720763e-22" ixz="0" iyy="1.287868957598059e-06" iyz="0" izz="1.404993686093881e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/slider_crank/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/slider_crank/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="0 7.879928953232065e-20 0.00255" rpy="0 0 0" />
      <mass value="0.004131678105940948" />
      <inertia ixx="1.164502024739733e-07" ixy="9.215309011723545e-24" ixz="0" iyy="6.323123153541721e-07" iyz="0" izz="7.308516932388914e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/slider_crank/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/slider_crank/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod">
    <inertial>
      <origin xyz="0.07000000000000001 -1.092493821703538e-18 0.008500000000000001" rpy="0 0 0" />
      <mass value="0.01622751828531371" />
      <inertia ixx="4.230837612626562e-07" ixy="-1.66676893429435e-22" ixz="0" iyy="3.113166705353453e-05" iyz="0" izz="3.148440452303035e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/slider_crank/rod.stl" />
      </geometry>
      <material name="rod">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/slider_crank/rod.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="slide" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="slider" />
    <origin xyz="0.18 0 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="rod" />
    <origin xyz="0.04 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="S" type="revolute">
    <predecessor link="rod">
      <origin xyz="0.14 0 0" rpy="0 0 0" />
    </predecessor>
    <successor link="slider">
      <origin xyz="0 0 0" rpy="0 0 0" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A slider-crank, as in an engine or a pump" output="slide" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.04 0 0" />
    <point name="S" body="rod" xyz="0.14 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="rod" body="rod" layer="2">
      <has point="A" />
      <has point="S" />
    </link>
    <link name="slider" body="slider" layer="1">
      <has point="S" />
    </link>
    <added body="ground" inertia="8.370836355208146e-15" height="-0.0034" />
    <added body="crank" height="0.00255" />
    <added body="slider" height="0.00255" />
    <added body="rod" height="0.008500000000000001" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="A" at="A" first="crank">
      <part name="A" />
    </joint>
    <joint name="S" at="S" first="rod">
      <part name="S" />
    </joint>
    <joint name="slide" at="S" first="ground">
      <part name="slide" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
