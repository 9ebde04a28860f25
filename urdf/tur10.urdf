<?xml version="1.0" encoding="UTF-8"?>
<robot name="tur10">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="2.06188e-09" ixy="0" ixz="0" iyy="2.06188e-09" iyz="0" izz="2.06188e-09" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="column">
    <inertial>
      <origin xyz="0.01850475328413696 7.229358261087906e-18 0.2475426312949926" rpy="0 0 0" />
      <mass value="45" />
      <inertia ixx="2.061905969562798" ixy="3.253662204102595e-18" ixz="-0.2131515977934302" iyy="2.078051478077571" iyz="-2.518881199573406e-17" izz="0.2760217701004454" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/column.stl" />
      </geometry>
      <material name="column">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/column.stl" />
      </geometry>
    </collision>
  </link>
  <link name="upper_arm">
    <inertial>
      <origin xyz="-0.05433486277303674 -8.019331569763356e-18 0.1921607799498589" rpy="0 0 0" />
      <mass value="22" />
      <inertia ixx="0.9671741998877237" ixy="-4.038022935383752e-19" ixz="-0.0240006858212744" iyy="0.9536297323882046" iyz="5.465745346811798e-17" izz="0.04618916753246927" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/upper_arm.stl" />
      </geometry>
      <material name="upper_arm">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/upper_arm.stl" />
      </geometry>
    </collision>
  </link>
  <link name="forearm">
    <inertial>
      <origin xyz="0.04098158270161829 0.2654204570723312 -4.137957310135221e-09" rpy="0 0 0" />
      <mass value="14" />
      <inertia ixx="0.8658863450659653" ixy="0.01667637942466678" ixz="1.609759725794526e-09" iyy="0.01500485090505926" iyz="9.997239906571476e-09" izz="0.8622431010962409" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/forearm.stl" />
      </geometry>
      <material name="forearm">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/forearm.stl" />
      </geometry>
    </collision>
  </link>
  <link name="wrist">
    <inertial>
      <origin xyz="-0.01747676709480858 0.06113675674981844 0" rpy="0 0 0" />
      <mass value="4" />
      <inertia ixx="0.01899374601208808" ixy="-0.003815482033279348" ixz="-4.262398090163051e-19" iyy="0.004607422735345978" iyz="4.007689320887318e-19" izz="0.01921019532575488" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/wrist.stl" />
      </geometry>
      <material name="wrist">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/wrist.stl" />
      </geometry>
    </collision>
  </link>
  <link name="hand">
    <inertial>
      <origin xyz="-2.081637545487873e-18 0.06596619042879404 -0.01793014614415345" rpy="0 0 0" />
      <mass value="2" />
      <inertia ixx="0.007122660444069282" ixy="2.794386650004143e-19" ixz="-2.295916636797646e-19" iyy="0.002631393212751478" iyz="0.002396240876331938" izz="0.005926319216376676" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/hand.stl" />
      </geometry>
      <material name="hand">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/hand.stl" />
      </geometry>
    </collision>
  </link>
  <link name="load">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="8" />
      <inertia ixx="0.01343852564223137" ixy="6.395436701214175e-19" ixz="-4.79657752591066e-19" iyy="0.03109512788871786" iyz="2.398288762955341e-19" izz="0.03109512788871786" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/tur10/load.stl" />
      </geometry>
      <material name="load">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/tur10/load.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="phi1" type="revolute" independent="true">
    <parent link="ground" />
    <child link="column" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" lower="-2.96705972839036" upper="2.96705972839036" />
  </joint>
  <joint name="theta1" type="revolute" independent="true">
    <parent link="column" />
    <child link="upper_arm" />
    <origin xyz="0 0 0.6" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.7853981633974483" upper="0.7853981633974483" />
  </joint>
  <joint name="theta2" type="revolute" independent="true">
    <parent link="upper_arm" />
    <child link="forearm" />
    <origin xyz="0 0 0.5000000000000001" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.7853981633974483" upper="0.7853981633974483" />
  </joint>
  <joint name="theta3" type="revolute" independent="true">
    <parent link="forearm" />
    <child link="wrist" />
    <origin xyz="0 0.67 0" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1.570796326794897" upper="1.570796326794897" />
  </joint>
  <joint name="phi2" type="revolute" independent="true">
    <parent link="wrist" />
    <child link="hand" />
    <origin xyz="0 0.16 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-3.141592653589793" upper="3.141592653589793" />
  </joint>
  <joint name="gripper" type="fixed">
    <parent link="hand" />
    <child link="load" />
    <origin xyz="0 0.1499999999999999 -0.06000000000000005" rpy="0 0 0" />
  </joint>
  <linkwork format="1" gravity="0 0 -9.81" description="The TUR-10 industrial arm, with five drives and a payload of 10 kg with its gripper." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.14" pin_diameter="0.036" />
    <point name="phi1" body="ground" xyz="0 0 0" />
    <point name="theta1" body="column" xyz="0 0 0.6" />
    <point name="theta2" body="upper_arm" xyz="0 0 0.5000000000000001" />
    <point name="theta3" body="forearm" xyz="0 0.67 0" />
    <point name="phi2" body="wrist" xyz="0 0.16 0" />
    <point name="gripper" body="hand" xyz="0 0.1499999999999999 -0.06000000000000005" />
    <link name="ground" body="ground">
      <has point="phi1" />
    </link>
    <link name="column" body="column">
      <has point="phi1" />
      <has point="theta1" />
    </link>
    <link name="upper_arm" body="upper_arm">
      <has point="theta1" />
      <has point="theta2" />
    </link>
    <link name="forearm" body="forearm">
      <has point="theta2" />
      <has point="theta3" />
    </link>
    <link name="wrist" body="wrist">
      <has point="theta3" />
      <has point="phi2" />
    </link>
    <link name="hand" body="hand">
      <has point="phi2" />
      <has point="gripper" />
    </link>
    <link name="load" body="load">
      <has point="gripper" />
    </link>
    <added body="ground" inertia="2.06188e-09" />
    <joint name="phi1" at="phi1" first="ground">
      <part name="phi1" />
    </joint>
    <joint name="theta1" at="theta1" first="column">
      <part name="theta1" />
    </joint>
    <joint name="theta2" at="theta2" first="upper_arm">
      <part name="theta2" />
    </joint>
    <joint name="theta3" at="theta3" first="forearm">
      <part name="theta3" />
    </joint>
    <joint name="phi2" at="phi2" first="wrist">
      <part name="phi2" />
    </joint>
    <joint name="gripper" at="gripper" first="hand">
      <part name="gripper" />
    </joint>
    <drive joint="phi1" />
    <drive joint="theta1" />
    <drive joint="theta2" />
    <drive joint="theta3" />
    <drive joint="phi2" />
  </linkwork>
</robot>
