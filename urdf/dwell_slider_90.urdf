<?xml version="1.0" encoding="UTF-8"?>
<robot name="dwell_slider_90">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="3.051849989200352e-13" ixy="0" ixz="0" iyy="3.051849989200352e-13" iyz="0" izz="3.051849989200352e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.035 -4.782652271138909e-19 0.00405" rpy="0 0 0" />
      <mass value="0.02369617596780574" />
      <inertia ixx="1.539773084255672e-06" ixy="-9.88413583734253e-23" ixz="0" iyy="1.621234851174814e-05" iyz="0" izz="1.749300391179587e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="-0.1104010498277584 0.05520660257890129 0.00405" rpy="0 0 0" />
      <mass value="0.09089388055078715" />
      <inertia ixx="0.0001724222424636871" ixy="0.0003198617211279361" ixz="0" iyy="0.0006338145512672689" iyz="0" izz="0.0008052428691471332" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="-0.1125161419363879 -0.01071307800200281 0.02305" rpy="0 0 0" />
      <mass value="0.1204163362023656" />
      <inertia ixx="2.926255453318705e-05" ixy="2.767047132930508e-05" ixz="0" iyy="0.0005831390392152914" iyz="0" izz="0.000611084841112106" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_cb">
    <inertial>
      <origin xyz="-0.03749999999999996 2.339863435194453e-17 0.01355" rpy="0 0 0" />
      <mass value="0.02505211596780574" />
      <inertia ixx="1.629560041205669e-06" ixy="-2.910684401621735e-21" ixz="0" iyy="1.902084244264369e-05" iyz="0" izz="2.037645759574142e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/rod_cb.stl" />
      </geometry>
      <material name="rod_cb">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/rod_cb.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_de">
    <inertial>
      <origin xyz="-0.06921250000000002 -4.70364868408804e-18 0.01355" rpy="0 0 0" />
      <mass value="0.04225221486780573" />
      <inertia ixx="2.768507590116419e-06" ixy="1.453115206789409e-21" ixz="0" iyy="8.755734306677529e-05" iyz="0" izz="8.986382268731225e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/rod_de.stl" />
      </geometry>
      <material name="rod_de">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_90/rod_de.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 -1.575159649924883" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="slider" />
    <origin xyz="0.2500009776118147 -1.93954629860299e-06 0" rpy="0 0 1.769722789857156e-20" />
    <axis xyz="0.4500984410374351 -0.892978943411137 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.07000000000000001 1.333717407376636e-19 0" rpy="0 0 -1.001210727666535" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_cb" />
    <origin xyz="0 0 0" rpy="0 0 -0.9706736681283201" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_de" />
    <origin xyz="-0.250175 0.1257 0" rpy="0 0 1.727395655128579" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="C" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.2462499999999999 -2.081668171172169e-17 0" rpy="0 0 6.681479057642682e-17" />
    </predecessor>
    <successor link="rod_cb">
      <origin xyz="-0.07499999999999994 2.775557561562891e-17 0" rpy="0 0 -1.605696709463097" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="D" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.04992456331046714 -0.03816179907530896 0" rpy="0 0 6.681479057642682e-17" />
    </predecessor>
    <successor link="rod_de">
      <origin xyz="-0.138425 1.387778780781446e-17 0" rpy="0 0 1.97941927445959" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A class IV six-bar whose slider dwells for 90° of the crank" output="output" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.06999999999999999 1.349318044454689e-19 0" />
    <point name="B" body="rod_cb" xyz="0 2.775557561562891e-17 0" />
    <point name="C" body="coupler" xyz="-0.2462499999999999 -2.081668171172169e-17 0" />
    <point name="D" body="coupler" xyz="-0.04992456331046714 -0.03816179907530896 0" />
    <point name="E" body="rod_de" xyz="0 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="coupler" body="coupler" layer="3">
      <has point="C" />
      <has point="A" />
      <has point="D" />
    </link>
    <link name="rod_cb" body="rod_cb" layer="2">
      <has point="C" />
      <has point="B" />
    </link>
    <link name="rod_de" body="rod_de" layer="2">
      <has point="D" />
      <has point="E" />
    </link>
    <link name="slider" body="slider" layer="1">
      <has point="B" />
      <has point="E" />
    </link>
    <added body="ground" inertia="3.051849989200352e-13" height="-0.00545" />
    <added body="crank" height="0.00405" />
    <added body="slider" height="0.00405" />
    <added body="coupler" height="0.02305" />
    <added body="rod_cb" height="0.01355" />
    <added body="rod_de" height="0.01355" />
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
