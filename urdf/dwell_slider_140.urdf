<?xml version="1.0" encoding="UTF-8"?>
<robot name="dwell_slider_140">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.961487651142004e-13" ixy="0" ixz="0" iyy="1.961487651142004e-13" iyz="0" izz="1.961487651142004e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.02249999999999998 -7.866701005711295e-19 0.00345" rpy="0 0 0" />
      <mass value="0.01176879969823159" />
      <inertia ixx="5.523450698140047e-07" ixy="1.53998358594032e-22" ixz="0" iyy="3.910080584333606e-06" iyz="0" izz="4.369040228542147e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="-0.08165020503213333 0.04838226902838365 0.00345" rpy="0 0 0" />
      <mass value="0.04884276997819525" />
      <inertia ixx="6.854748482327229e-05" ixy="0.0001106556931546938" ixz="0" iyy="0.0001876680633876558" iyz="0" izz="0.0002558279808311511" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="-0.1325067533643721 -0.01094727619801438 0.01965" rpy="0 0 0" />
      <mass value="0.1057470100154331" />
      <inertia ixx="2.256515769862327e-05" ixy="1.743110683605456e-05" ixz="0" iyy="0.0006085777658747868" iyz="0" izz="0.0006303038210489382" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_cb">
    <inertial>
      <origin xyz="-0.03875000000000001 -8.514544414628635e-19 0.01155" rpy="0 0 0" />
      <mass value="0.01816440969823159" />
      <inertia ixx="8.596594599890054e-07" ixy="-3.463776651449421e-22" ixz="0" iyy="1.353677997379463e-05" iyz="0" izz="1.425230484282818e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/rod_cb.stl" />
      </geometry>
      <material name="rod_cb">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/rod_cb.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_de">
    <inertial>
      <origin xyz="-0.040425 -5.561517860918594e-18 0.01155" rpy="0 0 0" />
      <mass value="0.01882364949823159" />
      <inertia ixx="8.913364817455058e-07" ixy="5.556135855014555e-22" ixz="0" iyy="1.501703526467226e-05" iyz="0" izz="1.575900608764928e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/rod_de.stl" />
      </geometry>
      <material name="rod_de">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_slider_140/rod_de.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="0 0 0" rpy="0 0 -2.133665010563067" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="slider" />
    <origin xyz="0.2500242063141102 -1.814160407258292e-05 0" rpy="0 0 1.478149433680419e-17" />
    <axis xyz="0.8002083194146346 -0.5997221402779843 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.04499999999999996 3.743573149152857e-18 0" rpy="0 0 -0.5921190182784696" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_cb" />
    <origin xyz="0 0 0" rpy="0 0 -1.358960322331262" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="slider" />
    <child link="rod_de" />
    <origin xyz="-0.1821 0.108125 0" rpy="0 0 1.215304034184073" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="C" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.2817499999999999 2.081668171172169e-17 0" rpy="0 0 -8.051467520606654e-17" />
    </predecessor>
    <successor link="rod_cb">
      <origin xyz="-0.07750000000000001 0 0" rpy="0 0 -1.366823706510275" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="D" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.08678516287434818 -0.0386040773049694 0" rpy="0 0 -8.051467520606654e-17" />
    </predecessor>
    <successor link="rod_de">
      <origin xyz="-0.08085000000000003 -3.122502256758253e-17 0" rpy="0 0 2.342097244153976" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A class IV six-bar whose slider dwells for 140° of the crank" output="output" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.04499999999999996 1.925126057504985e-18 0" />
    <point name="B" body="rod_cb" xyz="0 0 0" />
    <point name="C" body="coupler" xyz="-0.2817499999999999 3.122502256758253e-17 0" />
    <point name="D" body="coupler" xyz="-0.08678516287434818 -0.0386040773049694 0" />
    <point name="E" body="rod_de" xyz="0 3.469446951953614e-18 0" />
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
    <added body="ground" inertia="1.961487651142004e-13" height="-0.00465" />
    <added body="crank" height="0.00345" />
    <added body="slider" height="0.00345" />
    <added body="coupler" height="0.01965" />
    <added body="rod_cb" height="0.01155" />
    <added body="rod_de" height="0.01155" />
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
