<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_belt">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.208304940202192e-13" ixy="0" ixz="0" iyy="5.208304940202192e-13" iyz="0" izz="5.208304940202192e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_belt/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="platform">
    <inertial>
      <origin xyz="0 0.003227 0.06978800000000004" rpy="0 0 0" />
      <mass value="0.098526" />
      <inertia ixx="0.00023069" ixy="0" ixz="0" iyy="0.00022476" iyz="-1.9754e-05" izz="1.2217e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_belt/platform.stl" />
      </geometry>
      <material name="platform">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/platform.stl" />
      </geometry>
    </collision>
  </link>
  <link name="first">
    <inertial>
      <origin xyz="-0.034913 -0.011521 -0.060472" rpy="0 0 0" />
      <mass value="0.063961" />
      <inertia ixx="0.00010383" ixy="-8.2041e-06" ixz="-5.4139e-05" iyy="0.00013276" iyz="-1.421e-05" izz="4.1318e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_belt/first.stl" />
      </geometry>
      <material name="first">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/first.stl" />
      </geometry>
    </collision>
  </link>
  <link name="middle">
    <inertial>
      <origin xyz="0 -0.010027 0.05391779441628824" rpy="0 0 0" />
      <mass value="0.073548" />
      <inertia ixx="0.00026447" ixy="0" ixz="0" iyy="0.00026073" iyz="-6.233e-06" izz="1.283e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_belt/middle.stl" />
      </geometry>
      <material name="middle">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/middle.stl" />
      </geometry>
    </collision>
  </link>
  <link name="output">
    <inertial>
      <origin xyz="0.005823000000000002 -0.018391 0.01008579441628825" rpy="0 0 0" />
      <mass value="0.027911" />
      <inertia ixx="1.0333e-05" ixy="1.2907e-06" ixz="-4.3935e-06" iyy="1.221e-05" iyz="2.2355e-06" izz="5.2594e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_belt/output.stl" />
      </geometry>
      <material name="output">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/output.stl" />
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
        <mesh filename="../meshes/rcm_belt/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/slider.stl" />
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
        <mesh filename="../meshes/rcm_belt/roller.stl" />
      </geometry>
      <material name="roller">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/roller.stl" />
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
        <mesh filename="../meshes/rcm_belt/cross.stl" />
      </geometry>
      <material name="cross">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/cross.stl" />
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
        <mesh filename="../meshes/rcm_belt/jaw.stl" />
      </geometry>
      <material name="jaw">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_belt/jaw.stl" />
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
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with six drives, whose three pins are tied by two belts." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.02" pin_diameter="0.005" density="2700" />
    <point name="entry" body="ground" xyz="0 0 0" />
    <point name="q1" body="ground" xyz="0 0 -0.28" />
    <point name="q2" body="platform" xyz="0 0.03 0.12" />
    <point name="B" body="first" xyz="-0.055 0 -0.09526279441628824" />
    <point name="C" body="middle" xyz="0 0 0.16" />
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
    </link>
    <link name="middle" body="middle">
      <has point="B" />
      <has point="C" />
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
    <added body="ground" inertia="5.208304940202192e-13" />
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
    <coupling name="lower_belt" type="belt">
      <term joint="q2" factor="1" />
      <term joint="B" factor="1" />
    </coupling>
    <coupling name="upper_belt" type="belt">
      <term joint="B" factor="1" />
      <term joint="C" factor="1" />
    </coupling>
  </linkwork>
</robot>
