<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_bevel">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="7.955165184882379e-13" ixy="0" ixz="0" iyy="7.955165184882379e-13" iyz="0" izz="7.955165184882379e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="platform">
    <inertial>
      <origin xyz="0 0.014391 0.07556000000000002" rpy="0 0 0" />
      <mass value="0.11127" />
      <inertia ixx="0.00031378" ixy="0" ixz="0" iyy="0.00025707" iyz="-7.4971e-05" izz="6.663199999999999e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/platform.stl" />
      </geometry>
      <material name="platform">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/platform.stl" />
      </geometry>
    </collision>
  </link>
  <link name="first">
    <inertial>
      <origin xyz="-0.038833 0.018677 -0.06726199999999999" rpy="0 0 0" />
      <mass value="0.073603" />
      <inertia ixx="0.00012662" ixy="1.3231e-05" ixz="-5.2601e-05" iyy="0.00012855" iyz="2.2916e-05" izz="6.588300000000001e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/first.stl" />
      </geometry>
      <material name="first">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/first.stl" />
      </geometry>
    </collision>
  </link>
  <link name="middle">
    <inertial>
      <origin xyz="0 0.014101 0.06536979441628823" rpy="0 0 0" />
      <mass value="0.058642" />
      <inertia ixx="0.00018458" ixy="0" ixz="0" iyy="0.00017265" iyz="5.4009e-06" izz="1.3418e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/middle.stl" />
      </geometry>
      <material name="middle">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/middle.stl" />
      </geometry>
    </collision>
  </link>
  <link name="lower_shaft">
    <inertial>
      <origin xyz="0.007425999999999999 0 0.01286239720814411" rpy="0 0 0" />
      <mass value="0.07109500000000001" />
      <inertia ixx="4.1531e-05" ixy="0" ixz="-2.0798e-05" iyy="5.3539e-05" iyz="0" izz="1.7516e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/lower_shaft.stl" />
      </geometry>
      <material name="lower_shaft">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/lower_shaft.stl" />
      </geometry>
    </collision>
  </link>
  <link name="output">
    <inertial>
      <origin xyz="0.007064000000000001 0.005615000000000002 0.01223579441628825" rpy="0 0 0" />
      <mass value="0.023012" />
      <inertia ixx="2.8544e-05" ixy="5.193e-06" ixz="-4.0441e-06" iyy="1.0083e-05" iyz="8.9946e-06" izz="2.3874e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/output.stl" />
      </geometry>
      <material name="output">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/output.stl" />
      </geometry>
    </collision>
  </link>
  <link name="slider">
    <inertial>
      <origin xyz="0.019416 0 0.03362952422706631" rpy="0 0 0" />
      <mass value="0.041689" />
      <inertia ixx="7.3792e-05" ixy="0" ixz="-4.2468e-05" iyy="9.8311e-05" iyz="0" izz="2.4754e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/slider.stl" />
      </geometry>
    </collision>
  </link>
  <link name="roller">
    <inertial>
      <origin xyz="0.007546999999999995 0.002957 0.01307160279185588" rpy="0 0 0" />
      <mass value="0.0089894" />
      <inertia ixx="1.0385e-06" ixy="-1.4939e-07" ixz="-5.0953e-07" iyy="1.2703e-06" iyz="-2.5875e-07" izz="4.502e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/roller.stl" />
      </geometry>
      <material name="roller">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/roller.stl" />
      </geometry>
    </collision>
  </link>
  <link name="cross">
    <inertial>
      <origin xyz="-0.002850999999999999 -0.003282 0.001645840678322713" rpy="0 0 0" />
      <mass value="0.0063805" />
      <inertia ixx="3.3014e-07" ixy="-1.0666e-07" ixz="2.1448e-08" iyy="1.3567e-07" iyz="6.1582e-08" izz="3.5491e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/cross.stl" />
      </geometry>
      <material name="cross">
        <color rgba="0.302 0.388 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/cross.stl" />
      </geometry>
    </collision>
  </link>
  <link name="jaw">
    <inertial>
      <origin xyz="0.007294254037844387 0 0.004359840678322707" rpy="0 0 0" />
      <mass value="0.009372699999999999" />
      <inertia ixx="5.2656e-07" ixy="0" ixz="-4.7321e-07" iyy="1.3884e-06" iyz="0" izz="9.223e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/jaw.stl" />
      </geometry>
      <material name="jaw">
        <color rgba="0.798 0.362 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/jaw.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper_shaft">
    <inertial>
      <origin xyz="0 0 -0.02481720558371175" rpy="0 0 0" />
      <mass value="0.078525" />
      <inertia ixx="0.00016479" ixy="0" ixz="0" iyy="0.00016479" iyz="0" izz="5.5308e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/upper_shaft.stl" />
      </geometry>
      <material name="upper_shaft">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_bevel/upper_shaft.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="q1" type="continuous" independent="true">
    <parent link="ground" />
    <child link="platform" />
    <origin xyz="0 0 -0.28" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="q2" type="revolute" independent="true">
    <parent link="platform" />
    <child link="first" />
    <origin xyz="0 0.03 0.12" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.5235987755982988" upper="0.5235987755982989" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="first" />
    <child link="middle" />
    <origin xyz="-0.055 0 -0.09526279441628824" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="-1" offset="0" />
  </joint>
  <joint name="S1" type="continuous" independent="false">
    <parent link="first" />
    <child link="lower_shaft" />
    <origin xyz="-0.0275 0.04000000000000001 -0.04763139720814411" rpy="0 0 0" />
    <axis xyz="0.5000000000000001 0 0.8660254037844387" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="1.5" offset="0" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="middle" />
    <child link="output" />
    <origin xyz="0 0 0.16" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="1" offset="0" />
  </joint>
  <joint name="q3" type="prismatic" independent="true">
    <parent link="output" />
    <child link="slider" />
    <origin xyz="0.025 -0.03 0.04330127018922194" rpy="0 0 0" />
    <axis xyz="0.5000000000000001 0 0.8660254037844387" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.035" upper="0.03499999999999999" />
  </joint>
  <joint name="q4" type="continuous" independent="true">
    <parent link="slider" />
    <child link="roller" />
    <origin xyz="0.0575 0 0.09959292143521044" rpy="0 0 0" />
    <axis xyz="0.5000000000000001 0 0.8660254037844387" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="q5" type="revolute" independent="true">
    <parent link="roller" />
    <child link="cross" />
    <origin xyz="0.015 0.01 0.02598076211353315" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1.308996938995747" upper="1.308996938995747" />
  </joint>
  <joint name="q6" type="revolute" independent="true">
    <parent link="cross" />
    <child link="jaw" />
    <origin xyz="-0.008660254037844387 -0.01 0.005000000000000004" rpy="0 0 0" />
    <axis xyz="-0.8660254037844387 0 0.5000000000000001" />
    <limit effort="1000000000" velocity="1000000000" lower="-1.308996938995747" upper="1.308996938995747" />
  </joint>
  <joint name="S2" type="continuous" independent="false">
    <parent link="middle" />
    <child link="upper_shaft" />
    <origin xyz="0 0.06 0.07999999999999999" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="q2" multiplier="-1.5" offset="0" />
  </joint>
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with six drives, whose three pins are tied by two bevel-gear trains." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.02" pin_diameter="0.005" density="2700" />
    <point name="entry" body="ground" xyz="0 0 0" />
    <point name="q1" body="ground" xyz="0 0 -0.28" />
    <point name="q2" body="platform" xyz="0 0.03 0.12" />
    <point name="B" body="first" xyz="-0.055 0 -0.09526279441628824" />
    <point name="C" body="middle" xyz="0 0 0.16" />
    <point name="S1" body="first" xyz="-0.0275 0.04000000000000001 -0.04763139720814411" />
    <point name="S2" body="middle" xyz="0 0.06 0.07999999999999999" />
    <point name="q3" body="slider" xyz="0 0 0" />
    <point name="q4" body="slider" xyz="0.0575 0 0.09959292143521044" />
    <point name="tool" body="jaw" xyz="0.008660254037844387 0 -0.005000000000000004" />
    <point name="q5" body="roller" xyz="0.015 0.01 0.02598076211353315" />
    <point name="q6" body="cross" xyz="-0.008660254037844387 -0.01 0.005000000000000004" />
    <point name="tip" body="jaw" xyz="0.02366025403784439 0 0.02098076211353316" />
    <link name="ground" body="ground">
      <has point="q1" />
    </link>
    <link name="platform" body="platform">
      <has point="q1" />
      <has point="q2" />
    </link>
    <link name="first" body="first">
      <has point="q2" />
      <has point="B" />
      <has point="S1" />
    </link>
    <link name="lower_shaft" body="lower_shaft">
      <has point="S1" />
    </link>
    <link name="middle" body="middle">
      <has point="B" />
      <has point="C" />
      <has point="S2" />
    </link>
    <link name="upper_shaft" body="upper_shaft">
      <has point="S2" />
    </link>
    <link name="output" body="output">
      <has point="C" />
      <has point="q3" />
    </link>
    <link name="slider" body="slider">
      <has point="q3" />
      <has point="q4" />
    </link>
    <link name="roller" body="roller">
      <has point="q4" />
      <has point="q5" />
    </link>
    <link name="cross" body="cross">
      <has point="q5" />
      <has point="q6" />
    </link>
    <link name="jaw" body="jaw">
      <has point="q6" />
      <has point="tool" />
      <has point="tip" />
    </link>
    <added body="ground" inertia="7.955165184882379e-13" />
    <joint name="q1" at="q1" first="ground">
      <part name="q1" />
    </joint>
    <joint name="q2" at="q2" first="platform" value="1.047197551196598">
      <part name="q2" />
    </joint>
    <joint name="B" at="B" first="first" value="-1.047197551196598">
      <part name="B" />
    </joint>
    <joint name="C" at="C" first="middle" value="1.047197551196598">
      <part name="C" />
    </joint>
    <joint name="S1" at="S1" first="first">
      <part name="S1" />
    </joint>
    <joint name="S2" at="S2" first="middle">
      <part name="S2" />
    </joint>
    <joint name="q3" at="q3" first="output" value="0.08500000000000001">
      <part name="q3" />
    </joint>
    <joint name="q4" at="q4" first="slider">
      <part name="q4" />
    </joint>
    <joint name="q5" at="q5" first="roller">
      <part name="q5" />
    </joint>
    <joint name="q6" at="q6" first="cross">
      <part name="q6" />
    </joint>
    <drive joint="q1" />
    <drive joint="q2" />
    <drive joint="q3" />
    <drive joint="q4" />
    <drive joint="q5" />
    <drive joint="q6" />
    <coupling name="platform_gears" type="gear">
      <term joint="q2" factor="-1.5" />
      <term joint="S1" factor="1" />
    </coupling>
    <coupling name="lower_gears" type="gear">
      <term joint="S1" factor="0.6666666666666666" />
      <term joint="B" factor="1" />
    </coupling>
    <coupling name="upper_gears" type="gear">
      <term joint="B" factor="-1.5" />
      <term joint="S2" factor="1" />
    </coupling>
    <coupling name="output_gears" type="gear">
      <term joint="S2" factor="0.6666666666666666" />
      <term joint="C" factor="1" />
    </coupling>
  </linkwork>
</robot>
