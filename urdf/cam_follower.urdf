<?xml version="1.0" encoding="UTF-8"?>
<robot name="cam_follower">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.66704143376665e-15" ixy="0" ixz="0" iyy="5.66704143376665e-15" iyz="0" izz="5.66704143376665e-15" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/cam_follower/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/cam_follower/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="cam">
    <inertial>
      <origin xyz="0.004878765473633818 -0.005329058592104444 0.0018" rpy="0 0 0" />
      <mass value="0.01996347449094631" />
      <inertia ixx="7.197946325944209e-06" ixy="5.7045450389952e-08" ixz="0" iyy="7.160059368336759e-06" iyz="0" izz="1.431488458938053e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/cam_follower/cam.stl" />
      </geometry>
      <material name="cam">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/cam_follower/cam.stl" />
      </geometry>
    </collision>
  </link>
  <link name="follower">
    <inertial>
      <origin xyz="8.235597936989612e-19 -0.01952431725812404 0.0018" rpy="0 0 0" />
      <mass value="0.05" />
      <inertia ixx="2.121160856735791e-05" ixy="-5.314012486460123e-22" ixz="0" iyy="6.565892341615275e-07" iyz="0" izz="2.176019780151943e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/cam_follower/follower.stl" />
      </geometry>
      <material name="follower">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/cam_follower/follower.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="O" type="continuous" independent="true">
    <parent link="ground" />
    <child link="cam" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="output" type="prismatic" independent="false">
    <parent link="ground" />
    <child link="follower" />
    <origin xyz="0 0.09 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <limit effort="1000000000" velocity="1000000000" lower="-1000000000" upper="1000000000" />
  </joint>
  <linkwork format="1" gravity="0 -9.81 0" description="A disc cam that lifts a sprung roller by 12 mm, dwells, and lets it down." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.012" />
    <point name="O" body="ground" xyz="0 0 0" />
    <point name="R" body="follower" xyz="0 -0.05 0" />
    <point name="G" body="follower" xyz="0 0 0" />
    <link name="ground" body="ground">
      <has point="O" />
    </link>
    <link name="cam" body="cam" layer="1">
      <has point="O" />
    </link>
    <link name="follower" body="follower" layer="1">
      <has point="R" />
      <has point="G" />
    </link>
    <added body="ground" inertia="5.66704143376665e-15" height="-0.0024" />
    <added body="cam" height="0.0018" />
    <added body="follower" height="0.0018" />
    <joint name="O" at="O" first="ground">
      <part name="O" />
    </joint>
    <joint name="output" at="G" first="ground" stiffness="400" rest="-0.01">
      <part name="output" />
    </joint>
    <drive joint="O" />
    <coupling name="lobe" type="cam" entry="{&quot;type&quot;: &quot;cam&quot;, &quot;joints&quot;: [&quot;O&quot;, &quot;output&quot;], &quot;at&quot;: &quot;R&quot;, &quot;roller_radius&quot;: 8.0, &quot;motion&quot;: [{&quot;rise&quot;: 12.0, &quot;over&quot;: 110.0, &quot;law&quot;: &quot;cycloidal&quot;}, {&quot;dwell&quot;: 60.0}, {&quot;rise&quot;: -12.0, &quot;over&quot;: 100.0, &quot;law&quot;: &quot;polynomial&quot;}]}">
      <term joint="O" factor="0" />
      <term joint="output" factor="1" />
    </coupling>
    <stepped coupling="lobe" />
  </linkwork>
</robot>
