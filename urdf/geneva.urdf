<?xml version="1.0" encoding="UTF-8"?>
<robot name="geneva">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="3.534759268372566e-15" ixy="0" ixz="0" iyy="3.534759268372566e-15" iyz="0" izz="3.534759268372566e-15" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/geneva/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/geneva/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0 0.02378260964772237 0.008956522555190596" rpy="0 0 0" />
      <mass value="0.004467131896093746" />
      <inertia ixx="1.695822346393652e-06" ixy="5.86934215895589e-23" ixz="2.866418717358056e-23" iyy="7.906137622853076e-08" iyz="-2.695477544153417e-08" izz="1.710548049259315e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/geneva/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/geneva/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="wheel">
    <inertial>
      <origin xyz="1.719314945009778e-18 -1.926066370878594e-21 0.003" rpy="0 0 0" />
      <mass value="0.0221893536" />
      <inertia ixx="1.0544881851232e-05" ixy="2.446455849208709e-22" ixz="5.711426961040803e-23" iyy="1.0544881851232e-05" iyz="8.914809804819534e-24" izz="2.095662758086401e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/geneva/wheel.stl" />
      </geometry>
      <material name="wheel">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/geneva/wheel.stl" />
      </geometry>
    </collision>
  </link>
  <link name="O.rotor">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="2.665648549609374e-11" />
      <inertia ixx="0.001" ixy="0" ixz="0" iyy="0.001" iyz="0" izz="0.001" />
    </inertial>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="-0.05 -0.05 0" rpy="0 0 0" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="W" type="continuous" independent="false">
    <parent link="ground" />
    <child link="wheel" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <dynamics damping="0" friction="0.002" />
  </joint>
  <joint name="O.rotor" type="continuous" independent="false">
    <parent link="ground" />
    <child link="O.rotor" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O" multiplier="1" offset="0" />
  </joint>
  <linkwork format="1" gravity="0 -9.81 0" description="A Geneva drive. The crank's pin enters a slot, and turns the wheel by a quarter." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.012" thickness="0.005" gap="0.001" />
    <point name="O" body="ground" xyz="-0.05 -0.05 0" />
    <point name="A" body="crank" xyz="0 0.05 0" />
    <point name="W" body="ground" xyz="0 0 0" />
    <point name="mark" body="wheel" xyz="0.05 0.0071 0" />
    <link name="ground" body="ground">
      <has point="O" />
      <has point="W" />
    </link>
    <link name="crank" body="crank">
      <has point="O" />
      <has point="A" />
    </link>
    <link name="wheel" body="wheel">
      <has point="W" />
      <has point="mark" />
    </link>
    <added body="ground" inertia="3.534759268372566e-15" height="-0.0035" />
    <rotor body="O.rotor" of="O" />
    <added body="O.rotor" mass="2.665648549609374e-11" />
    <joint name="O" at="O" first="ground" value="-0.7853981633974483">
      <part name="O" />
    </joint>
    <joint name="W" at="W" first="ground">
      <part name="W" />
    </joint>
    <drive joint="O" rotor_inertia="0.001" />
  </linkwork>
</robot>
