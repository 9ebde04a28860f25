<?xml version="1.0" encoding="UTF-8"?>
<robot name="screw_lift">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.304000000000001e-12" ixy="0" ixz="0" iyy="5.304000000000001e-12" iyz="0" izz="5.304000000000001e-12" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/screw_lift/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/screw_lift/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="spindle">
    <inertial>
      <origin xyz="-6.58673358672435e-19 -1.31212794423117e-19 0.09342394495878505" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="0.0005241829782934074" ixy="-2.570778174125461e-22" ixz="4.203765543598081e-21" iyy="0.0005241829782934074" iyz="1.611249375487895e-21" izz="2.869681223870765e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/screw_lift/spindle.stl" />
      </geometry>
      <material name="spindle">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/screw_lift/spindle.stl" />
      </geometry>
    </collision>
  </link>
  <link name="nut">
    <inertial>
      <origin xyz="-0.03000000000000001 1.56610456478589e-19 0" rpy="0 0 0" />
      <mass value="10" />
      <inertia ixx="0.001096054082962221" ixy="-7.221711913289195e-20" ixz="-3.40200142805817e-33" iyy="0.00857419089568205" iyz="7.479630195906677e-20" izz="0.008125529051296395" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/screw_lift/nut.stl" />
      </geometry>
      <material name="nut">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/screw_lift/nut.stl" />
      </geometry>
    </collision>
  </link>
  <link name="thread.1.spacer">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.02e-08" />
      <inertia ixx="5.304000000000001e-12" ixy="0" ixz="0" iyy="5.304000000000001e-12" iyz="0" izz="5.304000000000001e-12" />
    </inertial>
  </link>
  <link name="spindle.twin">
    <inertial>
      <origin xyz="-6.58673358672435e-19 -1.31212794423117e-19 0.03342394495878505" rpy="0 0 0" />
      <mass value="0.1" />
      <inertia ixx="0.0005241829782934074" ixy="-2.570778174125461e-22" ixz="4.203765543598081e-21" iyy="0.0005241829782934074" iyz="1.611249375487895e-21" izz="2.869681223870765e-06" />
    </inertial>
  </link>
  <link name="O.rotor">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="1.02e-08" />
      <inertia ixx="2e-05" ixy="0" ixz="0" iyy="2e-05" iyz="0" izz="2e-05" />
    </inertial>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="spindle" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="lift" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="nut" />
    <origin xyz="0.06 0 0.06" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" lower="-0.02" upper="0.12" />
  </joint>
  <joint name="thread.1" type="prismatic" independent="false">
    <parent link="nut" />
    <child link="thread.1.spacer" />
    <origin xyz="-0.06 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
    <mimic joint="thread.2" multiplier="0.0003183098861837907" offset="0" />
  </joint>
  <joint name="thread.2" type="continuous" independent="false">
    <parent link="thread.1.spacer" />
    <child link="spindle.twin" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="O.rotor" type="continuous" independent="false">
    <parent link="ground" />
    <child link="O.rotor" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
    <mimic joint="O" multiplier="1" offset="0" />
  </joint>
  <loop name="thread.weld" type="fixed">
    <predecessor link="spindle.twin">
      <origin xyz="0 0 0" rpy="0 0 0" />
    </predecessor>
    <successor link="spindle">
      <origin xyz="0 0 0.06" rpy="0 0 0" />
    </successor>
  </loop>
  <linkwork format="1" gravity="0 0 -9.81" description="A lead screw with a self-locking square thread lifts 10 kg, turned by a DC motor." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.024" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="T" body="spindle" xyz="0 0 0.22" />
    <point name="N" body="nut" xyz="-0.06 0 0" />
    <point name="G" body="nut" xyz="0 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="spindle" body="spindle">
      <has point="O" />
      <has point="T" />
    </link>
    <link name="nut" body="nut">
      <has point="N" />
      <has point="G" />
    </link>
    <added body="ground" inertia="5.304000000000001e-12" />
    <spacer body="thread.1.spacer" of="thread" />
    <added body="thread.1.spacer" mass="1.02e-08" inertia="5.304000000000001e-12" />
    <twin body="spindle.twin" of="spindle" />
    <rotor body="O.rotor" of="O" />
    <added body="O.rotor" mass="1.02e-08" />
    <joint name="O" at="O" first="ground" armature="2e-05">
      <part name="O" />
    </joint>
    <joint name="thread" at="N" first="nut" type="screw">
      <part name="thread.1" />
      <part name="thread.2" />
      <freedom name="thread" friction_coefficient="0.15" diameter="0.008" />
    </joint>
    <joint name="lift" at="G" first="ground">
      <part name="lift" />
    </joint>
    <drive joint="O" stall_effort="0.3" no_load_speed="314.1592653589793" />
    <coupling name="thread" type="linear">
      <term joint="thread" factor="-0.0003183098861837907" />
      <term joint="thread.slide" factor="1" />
    </coupling>
  </linkwork>
</robot>
