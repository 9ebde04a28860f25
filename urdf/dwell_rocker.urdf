<?xml version="1.0" encoding="UTF-8"?>
<robot name="dwell_rocker">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.949431788843508e-13" ixy="0" ixz="0" iyy="5.949431788843508e-13" iyz="0" izz="5.949431788843508e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.035 -1.043128986984063e-18 0.00405" rpy="0 0 0" />
      <mass value="0.02369617596780573" />
      <inertia ixx="1.539773084255672e-06" ixy="4.037060683721891e-22" ixz="0" iyy="1.621234851174815e-05" iyz="0" izz="1.749300391179587e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rocker">
    <inertial>
      <origin xyz="0.01405705355517167 -0.09010341702997843 0.00405" rpy="0 0 0" />
      <mass value="0.2434379271827181" />
      <inertia ixx="0.0005726703780517164" ixy="0.0004890709380234931" ixz="0" iyy="0.0009423832036899654" iyz="0" izz="0.001512391588007939" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rocker.stl" />
      </geometry>
      <material name="rocker">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rocker.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="-0.112516141936388 -0.0107130780020028 0.02305" rpy="0 0 0" />
      <mass value="0.1204163362023656" />
      <inertia ixx="2.926255453318712e-05" ixy="2.767047132930517e-05" ixz="0" iyy="0.0005831390392152919" iyz="0" izz="0.000611084841112106" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_cb">
    <inertial>
      <origin xyz="-0.03749999999999998 -1.849415078365259e-17 0.01355" rpy="0 0 0" />
      <mass value="0.02505211596780574" />
      <inertia ixx="1.62956004120567e-06" ixy="6.195901580052328e-21" ixz="0" iyy="1.90208424426437e-05" iyz="0" izz="2.037645759574141e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rod_cb.stl" />
      </geometry>
      <material name="rod_cb">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rod_cb.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rod_de">
    <inertial>
      <origin xyz="-0.06921249999999997 4.494296238543083e-18 0.01355" rpy="0 0 0" />
      <mass value="0.04225221486780573" />
      <inertia ixx="2.768507590116418e-06" ixy="-4.811007418299577e-21" ixz="0" iyy="8.755734306677535e-05" iyz="0" izz="8.986382268731228e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rod_de.stl" />
      </geometry>
      <material name="rod_de">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/dwell_rocker/rod_de.stl" />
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
  <joint name="output" type="continuous" independent="false">
    <parent link="ground" />
    <child link="rocker" />
    <origin xyz="0.1103 0.1910452040748472 0" rpy="0 0 1.497210259125794e-05" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.06999999999999999 -1.570310442906382e-19 0" rpy="0 0 -1.001201530429862" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="rocker" />
    <child link="rod_cb" />
    <origin xyz="0.1397 -0.1910452040748472 0" rpy="0 0 -0.9706386227944053" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="E" type="continuous" independent="false">
    <parent link="rocker" />
    <child link="rod_de" />
    <origin xyz="-0.110475 -0.06534520407484723 0" rpy="0 0 1.727376711121973" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="C" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.24625 -6.938893903907228e-18 0" rpy="0 0 1.616949024513848e-16" />
    </predecessor>
    <successor link="rod_cb">
      <origin xyz="-0.07499999999999998 -2.775557561562891e-17 0" rpy="0 0 -1.605737529662931" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="D" type="revolute">
    <predecessor link="coupler">
      <origin xyz="-0.04992456331046719 -0.03816179907530895 0" rpy="0 0 1.616949024513848e-16" />
    </predecessor>
    <successor link="rod_de">
      <origin xyz="-0.138425 0 0" rpy="0 0 1.979432443600277" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A class IV six-bar whose rocker dwells for 90° of the crank" output="output" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="A" body="crank" xyz="0.06999999999999998 -1.497275640512786e-19 0" />
    <point name="B" body="rod_cb" xyz="0 2.775557561562891e-17 0" />
    <point name="C" body="coupler" xyz="-0.24625 -1.387778780781446e-17 0" />
    <point name="D" body="coupler" xyz="-0.04992456331046719 -0.03816179907530895 0" />
    <point name="E" body="rod_de" xyz="0 0 0" />
    <point name="F" body="rocker" xyz="0 0 0" />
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
    <link name="rocker" body="rocker" layer="1">
      <has point="F" />
      <has point="B" />
      <has point="E" />
    </link>
    <added body="ground" inertia="5.949431788843508e-13" height="-0.00545" />
    <added body="crank" height="0.00405" />
    <added body="rocker" height="0.00405" />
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
    <joint name="output" at="F" first="ground">
      <part name="output" />
    </joint>
    <drive joint="O" />
  </linkwork>
</robot>
