<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_parallelogram">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.841068633717977e-13" ixy="0" ixz="0" iyy="5.841068633717977e-13" iyz="0" izz="5.841068633717977e-13" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="platform">
    <inertial>
      <origin xyz="0 0.012256 0.09994700000000004" rpy="0 0 0" />
      <mass value="0.13146" />
      <inertia ixx="0.0005652" ixy="0" ixz="0" iyy="0.00053461" iyz="-8.1769e-05" izz="3.6057e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/platform.stl" />
      </geometry>
      <material name="platform">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/platform.stl" />
      </geometry>
    </collision>
  </link>
  <link name="first">
    <inertial>
      <origin xyz="-0.0275 -0.006600000000000002 -0.04763139720814411" rpy="0 0 0" />
      <mass value="0.03574297937799698" />
      <inertia ixx="5.222091742587568e-05" ixy="-3.280288116655437e-22" ixz="-2.962854761778395e-05" iyy="6.959278754987889e-05" iyz="-3.210494752471015e-22" izz="1.800926124248083e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/first.stl" />
      </geometry>
      <material name="first">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/first.stl" />
      </geometry>
    </collision>
  </link>
  <link name="second">
    <inertial>
      <origin xyz="-0.02819907529655133 -0.006600000000000002 -0.04884223114008732" rpy="0 0 0" />
      <mass value="0.04155266813824567" />
      <inertia ixx="5.28455447690326e-05" ixy="-1.152653921925022e-21" ixz="-2.980496389704049e-05" iyy="7.045249962018397e-05" iyz="-8.574639463543408e-22" izz="1.843009675489929e-05" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/second.stl" />
      </geometry>
      <material name="second">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/second.stl" />
      </geometry>
    </collision>
  </link>
  <link name="middle">
    <inertial>
      <origin xyz="0 0.006244474139196377 0.06989837909823507" rpy="0 0 0" />
      <mass value="0.04650520903117149" />
      <inertia ixx="0.000133642560880323" ixy="4.674842195204986e-23" ixz="-1.593913465419806e-21" iyy="0.0001339427292177525" iyz="1.096541847539816e-06" izz="1.097298673098955e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/middle.stl" />
      </geometry>
      <material name="middle">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/middle.stl" />
      </geometry>
    </collision>
  </link>
  <link name="tie">
    <inertial>
      <origin xyz="0 0.006039504328190677 0.04246534630885518" rpy="0 0 0" />
      <mass value="0.02949854085275488" />
      <inertia ixx="4.285058788345125e-05" ixy="-1.023174493283296e-23" ixz="5.506415078120659e-23" iyy="4.302089080363732e-05" iyz="5.580859794119058e-07" izz="6.516779138632868e-07" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/tie.stl" />
      </geometry>
      <material name="tie">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/tie.stl" />
      </geometry>
    </collision>
  </link>
  <link name="output">
    <inertial>
      <origin xyz="0.01570398027058677 -0.01184678046628074 0.02720009170971553" rpy="0 0 0" />
      <mass value="0.01932460389411871" />
      <inertia ixx="8.497699993967823e-06" ixy="1.156234121583801e-06" ixz="-3.490932324125518e-06" iyy="8.533294742098661e-06" iyz="2.002656244027913e-06" izz="4.466779460655316e-06" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/output.stl" />
      </geometry>
      <material name="output">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/output.stl" />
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
        <mesh filename="../meshes/rcm_parallelogram/slider.stl" />
      </geometry>
      <material name="slider">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/slider.stl" />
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
        <mesh filename="../meshes/rcm_parallelogram/roller.stl" />
      </geometry>
      <material name="roller">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/roller.stl" />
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
        <mesh filename="../meshes/rcm_parallelogram/cross.stl" />
      </geometry>
      <material name="cross">
        <color rgba="0.302 0.388 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/cross.stl" />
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
        <mesh filename="../meshes/rcm_parallelogram/jaw.stl" />
      </geometry>
      <material name="jaw">
        <color rgba="0.798 0.362 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/rcm_parallelogram/jaw.stl" />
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
    <limit effort="1000000000" velocity="1000000000" lower="-0.5235987755982988" upper="0.174532925199433" />
  </joint>
  <joint name="A2" type="continuous" independent="false">
    <parent link="platform" />
    <child link="second" />
    <origin xyz="0 0.03 0.18" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="first" />
    <child link="middle" />
    <origin xyz="-0.055 0 -0.09526279441628824" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D" type="continuous" independent="false">
    <parent link="second" />
    <child link="tie" />
    <origin xyz="-0.0325 0 -0.05629165124598851" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="middle" />
    <child link="output" />
    <origin xyz="0 0 0.16" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <limit effort="1000000000" velocity="1000000000" />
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
  <loop name="B2" type="revolute">
    <predecessor link="second">
      <origin xyz="-0.055 0 -0.09526279441628824" rpy="0 0 0" />
    </predecessor>
    <successor link="middle">
      <origin xyz="0 0 0.06" rpy="0 0 0" />
    </successor>
    <axis xyz="0 -1 0" />
  </loop>
  <loop name="E" type="revolute">
    <predecessor link="tie">
      <origin xyz="0 0 0.1" rpy="0 0 0" />
    </predecessor>
    <successor link="output">
      <origin xyz="0.0225 0 0.03897114317029974" rpy="0 0 0" />
    </successor>
    <axis xyz="0 -1 0" />
  </loop>
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with six drives, whose three pins are tied by two parallelograms." stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry width="0.02" pin_diameter="0.005" density="2700" />
    <point name="entry" body="ground" xyz="0 0 0" />
    <point name="q1" body="ground" xyz="0 0 -0.28" />
    <point name="q2" body="platform" xyz="0 0.03 0.12" />
    <point name="B" body="first" xyz="-0.055 0 -0.09526279441628824" />
    <point name="C" body="middle" xyz="0 0 0.16" />
    <point name="A2" body="platform" xyz="0 0.03 0.18" />
    <point name="B2" body="second" xyz="-0.055 0 -0.09526279441628824" />
    <point name="D" body="second" xyz="-0.0325 0 -0.05629165124598851" />
    <point name="E" body="tie" xyz="0 0 0.1" />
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
      <has point="A2" />
    </link>
    <link name="first" body="first">
      <has point="q2" />
      <has point="B" />
    </link>
    <link name="second" body="second">
      <has point="A2" />
      <has point="D" />
      <has point="B2" />
    </link>
    <link name="middle" body="middle">
      <has point="B" />
      <has point="C" />
      <has point="B2" />
    </link>
    <link name="tie" body="tie">
      <has point="D" />
      <has point="E" />
    </link>
    <link name="output" body="output">
      <has point="C" />
      <has point="q3" />
      <has point="E" />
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
    <added body="ground" inertia="5.841068633717977e-13" />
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
    <joint name="A2" at="A2" first="platform">
      <part name="A2" />
    </joint>
    <joint name="B2" at="B2" first="second">
      <part name="B2" />
    </joint>
    <joint name="D" at="D" first="second">
      <part name="D" />
    </joint>
    <joint name="E" at="E" first="tie">
      <part name="E" />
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
  </linkwork>
</robot>
