<?xml version="1.0" encoding="UTF-8"?>
<robot name="class_v">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="1.153519389886322e-11" ixy="0" ixz="0" iyy="1.153519389886322e-11" iyz="0" izz="1.153519389886322e-11" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/ground.stl" />
      </geometry>
      <material name="ground">
        <color rgba="0.55 0.55 0.55 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/ground.stl" />
      </geometry>
    </collision>
  </link>
  <link name="crank">
    <inertial>
      <origin xyz="0.03400000000000002 -3.714278358155592e-18 0.0075" rpy="0 0 0" />
      <mass value="0.2836172327328963" />
      <inertia ixx="2.344981457951421e-05" ixy="-1.403037117742124e-20" ixz="0" iyy="0.0001931078920375011" iyz="0" izz="0.0002059220603895316" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/crank.stl" />
      </geometry>
      <material name="crank">
        <color rgba="0.302 0.554 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/crank.stl" />
      </geometry>
    </collision>
  </link>
  <link name="rocker">
    <inertial>
      <origin xyz="0.06455781881047785 0.005207550587631778 0.0075" rpy="0 0 0" />
      <mass value="0.09638826652285326" />
      <inertia ixx="1.495186496952274e-05" ixy="-7.393826927728404e-06" ixz="0" iyy="0.0001460918296095987" iyz="0" izz="0.0001574291345845143" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/rocker.stl" />
      </geometry>
      <material name="rocker">
        <color rgba="0.302 0.798 0.34 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/rocker.stl" />
      </geometry>
    </collision>
  </link>
  <link name="middle_rocker">
    <inertial>
      <origin xyz="0.1166194707745647 0.008631395970296359 0.025" rpy="0 0 0" />
      <mass value="0.2052429968910042" />
      <inertia ixx="4.51018035796808e-05" ixy="1.085909468140028e-05" ixz="0" iyy="0.0009222923167318006" iyz="0" izz="0.0009596975079280689" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/middle_rocker.stl" />
      </geometry>
      <material name="middle_rocker">
        <color rgba="0.798 0.302 0.677 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/middle_rocker.stl" />
      </geometry>
    </collision>
  </link>
  <link name="far_rocker">
    <inertial>
      <origin xyz="0.09654738571104821 0.03212642777660683 0.0075" rpy="0 0 0" />
      <mass value="0.3148235195946542" />
      <inertia ixx="0.0003151161764556753" ixy="2.089318203733457e-06" ixz="0" iyy="0.0007868872333451697" iyz="0" izz="0.001090197527816044" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/far_rocker.stl" />
      </geometry>
      <material name="far_rocker">
        <color rgba="0.532 0.798 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/far_rocker.stl" />
      </geometry>
    </collision>
  </link>
  <link name="coupler">
    <inertial>
      <origin xyz="0.07905999999999999 -4.554603252803115e-18 0.025" rpy="0 0 0" />
      <mass value="0.09173517989666133" />
      <inertia ixx="7.650583404305452e-06" ixy="4.526590936712873e-20" ixz="0" iyy="0.0002432470926931244" iyz="0" izz="0.000247457606851305" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/coupler.stl" />
      </geometry>
      <material name="coupler">
        <color rgba="0.798 0.302 0.409 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/coupler.stl" />
      </geometry>
    </collision>
  </link>
  <link name="first_arm">
    <inertial>
      <origin xyz="0.146388021823 -0.0156596139981 0.025" rpy="0 0 0" />
      <mass value="0.310160923088" />
      <inertia ixx="0.000961457458927915" ixy="1.631473832855193e-20" ixz="0" iyy="0.000961457458927915" iyz="0" izz="0.001922914915932915" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/first_arm.stl" />
      </geometry>
      <material name="first_arm">
        <color rgba="0.485 0.302 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/first_arm.stl" />
      </geometry>
    </collision>
  </link>
  <link name="bridge">
    <inertial>
      <origin xyz="-0.05858881028769314 -0.04960201558376292 0.0075" rpy="0 0 0" />
      <mass value="0.2146305782507427" />
      <inertia ixx="0.0001344705431501649" ixy="-0.0001128792560161499" ixz="0" iyy="0.0004842156556067688" iyz="0" izz="0.0006106375520725309" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/bridge.stl" />
      </geometry>
      <material name="bridge">
        <color rgba="0.302 0.798 0.774 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/bridge.stl" />
      </geometry>
    </collision>
  </link>
  <link name="tie">
    <inertial>
      <origin xyz="0.06670999999999994 1.89770615138339e-17 0.0425" rpy="0 0 0" />
      <mass value="0.0788714198966613" />
      <inertia ixx="6.568955584305423e-06" ixy="5.790742136438188e-21" ixz="0" iyy="0.0001559326670074207" iyz="0" izz="0.0001595439443456014" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/tie.stl" />
      </geometry>
      <material name="tie">
        <color rgba="0.302 0.388 0.798 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/tie.stl" />
      </geometry>
    </collision>
  </link>
  <link name="second_arm">
    <inertial>
      <origin xyz="0.1247251651359999 0.03977420209929999 0.025" rpy="0 0 0" />
      <mass value="0.519048986398" />
      <inertia ixx="0.001726884747403771" ixy="1.297884287699984e-20" ixz="0" iyy="0.001726884747403771" iyz="0" izz="0.003453769491353772" />
    </inertial>
    <visual>
      <geometry>
        <mesh filename="../meshes/class_v/second_arm.stl" />
      </geometry>
      <material name="second_arm">
        <color rgba="0.798 0.629 0.302 1" />
      </material>
    </visual>
    <collision>
      <geometry>
        <mesh filename="../meshes/class_v/second_arm.stl" />
      </geometry>
    </collision>
  </link>
  <joint name="N" type="continuous" independent="true">
    <parent link="ground" />
    <child link="crank" />
    <origin xyz="-0.08885 -0.11761 0" rpy="0 0 1.303760951239764" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="A" type="continuous" independent="false">
    <parent link="ground" />
    <child link="rocker" />
    <origin xyz="0 0 0" rpy="0 0 1.665463277801527" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="H" type="continuous" independent="false">
    <parent link="ground" />
    <child link="middle_rocker" />
    <origin xyz="0.198 -0.078 0" rpy="0 0 1.913946766588612" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="C" type="continuous" independent="false">
    <parent link="ground" />
    <child link="far_rocker" />
    <origin xyz="0.348 -0.074 0" rpy="0 0 1.40125835819795" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="M" type="continuous" independent="false">
    <parent link="crank" />
    <child link="coupler" />
    <origin xyz="0.06800000000000002 -6.938893903907228e-18 0" rpy="0 0 0.001534918177464889" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="B" type="continuous" independent="false">
    <parent link="rocker" />
    <child link="first_arm" />
    <origin xyz="0.1210000000000001 -2.892786588157615e-18 0" rpy="0 0 -0.6928314832491917" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="G" type="continuous" independent="false">
    <parent link="middle_rocker" />
    <child link="bridge" />
    <origin xyz="0.23823 -5.551115123125783e-17 0" rpy="0 0 1.205514085085311" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="I" type="continuous" independent="false">
    <parent link="middle_rocker" />
    <child link="tie" />
    <origin xyz="0.09843999999999997 0.03186 0" rpy="0 0 -1.658201576987369" />
    <axis xyz="0 0 1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <joint name="D" type="continuous" independent="false">
    <parent link="far_rocker" />
    <child link="second_arm" />
    <origin xyz="0.1935000000000001 5.551115123125783e-17 0" rpy="0 0 -0.05194262039272787" />
    <axis xyz="0 0 -1" />
    <limit effort="1000000000" velocity="1000000000" />
  </joint>
  <loop name="L" type="revolute">
    <predecessor link="coupler">
      <origin xyz="0.15812 2.775557561562891e-17 0" rpy="0 0 1.558869983098056e-16" />
    </predecessor>
    <successor link="rocker">
      <origin xyz="0.1028900000000001 0.01978 0" rpy="0 0 -0.3601674083842983" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="E" type="revolute">
    <predecessor link="first_arm">
      <origin xyz="0.1568 -0.0546 0" rpy="0 0 8.484378694910409e-18" />
    </predecessor>
    <successor link="bridge">
      <origin xyz="-0.002518999999999938 -0.073019 0" rpy="0 0 -2.146829057121586" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="F" type="revolute">
    <predecessor link="second_arm">
      <origin xyz="0.07333400000000001 0.125887 0" rpy="0 0 3.757877566082558e-18" />
    </predecessor>
    <successor link="bridge">
      <origin xyz="-0.1545219999999999 -0.073019 0" rpy="0 0 -1.7701451138687" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <loop name="K" type="revolute">
    <predecessor link="far_rocker">
      <origin xyz="0.09595000000000004 0.1016900000000001 0" rpy="0 0 -3.282211263789428e-17" />
    </predecessor>
    <successor link="tie">
      <origin xyz="0.1334199999999998 2.081668171172169e-17 0" rpy="0 0 1.145513168596707" />
    </successor>
    <axis xyz="0 0 1" />
  </loop>
  <linkwork format="1" gravity="0 -9.81 0" description="A class V manipulator with two grippers and one drive (9 moving links, 4 loops)" output="A" stack="true">
    <units length="mm" metres="0.001" angle="deg" radians="0.0174532925199433" />
    <geometry thickness="0.015" />
    <point name="A" body="ground" xyz="0 0 0" />
    <point name="N" body="ground" xyz="-0.08885 -0.11761 0" />
    <point name="H" body="ground" xyz="0.198 -0.078 0" />
    <point name="C" body="ground" xyz="0.348 -0.074 0" />
    <point name="M" body="crank" xyz="0.06800000000000002 -6.938893903907228e-18 0" />
    <point name="L" body="coupler" xyz="0.15812 2.081668171172169e-17 0" />
    <point name="B" body="rocker" xyz="0.1210000000000001 -3.732726566851704e-18 0" />
    <point name="E" body="first_arm" xyz="0.1568 -0.0546 0" />
    <point name="F" body="second_arm" xyz="0.07333400000000001 0.125887 0" />
    <point name="G" body="bridge" xyz="0 0 0" />
    <point name="I" body="middle_rocker" xyz="0.09843999999999999 0.03186 0" />
    <point name="K" body="far_rocker" xyz="0.09595000000000001 0.1016900000000001 0" />
    <point name="D" body="second_arm" xyz="-2.775557561562891e-17 0 0" />
    <point name="P1" body="first_arm" xyz="0.28734 -1.387778780781446e-17 0" />
    <point name="P2" body="second_arm" xyz="0.284886 0 0" />
    <link name="ground" body="ground">
      <has point="A" />
      <has point="N" />
      <has point="H" />
      <has point="C" />
    </link>
    <link name="crank" body="crank" layer="1">
      <has point="N" />
      <has point="M" />
    </link>
    <link name="coupler" body="coupler" layer="2">
      <has point="M" />
      <has point="L" />
    </link>
    <link name="rocker" body="rocker" layer="1">
      <has point="A" />
      <has point="B" />
      <has point="L" />
    </link>
    <link name="first_arm" body="first_arm" layer="2">
      <has point="B" />
      <has point="P1" />
      <has point="E" />
    </link>
    <link name="second_arm" body="second_arm" layer="2">
      <has point="D" />
      <has point="P2" />
      <has point="F" />
    </link>
    <link name="bridge" body="bridge" layer="1">
      <has point="F" />
      <has point="E" />
      <has point="G" />
    </link>
    <link name="middle_rocker" body="middle_rocker" layer="2">
      <has point="H" />
      <has point="G" />
      <has point="I" />
    </link>
    <link name="far_rocker" body="far_rocker" layer="1">
      <has point="C" />
      <has point="D" />
      <has point="K" />
    </link>
    <link name="tie" body="tie" layer="3">
      <has point="I" />
      <has point="K" />
    </link>
    <added body="ground" inertia="1.153519389886322e-11" height="-0.01" />
    <added body="crank" height="0.0075" />
    <added body="rocker" height="0.0075" />
    <added body="middle_rocker" height="0.025" />
    <added body="far_rocker" height="0.0075" />
    <added body="coupler" height="0.025" />
    <added body="first_arm" inertia="1.92291491401e-12" height="0.025" />
    <added body="bridge" height="0.0075" />
    <added body="tie" height="0.0425" />
    <added body="second_arm" inertia="3.453772089985214e-12" height="0.025" />
    <joint name="A" at="A" first="ground">
      <part name="A" />
    </joint>
    <joint name="N" at="N" first="ground">
      <part name="N" />
    </joint>
    <joint name="H" at="H" first="ground">
      <part name="H" />
    </joint>
    <joint name="C" at="C" first="ground">
      <part name="C" />
    </joint>
    <joint name="M" at="M" first="crank">
      <part name="M" />
    </joint>
    <joint name="L" at="L" first="coupler">
      <part name="L" />
    </joint>
    <joint name="B" at="B" first="rocker">
      <part name="B" />
    </joint>
    <joint name="E" at="E" first="first_arm">
      <part name="E" />
    </joint>
    <joint name="F" at="F" first="second_arm">
      <part name="F" />
    </joint>
    <joint name="G" at="G" first="bridge">
      <part name="G" />
    </joint>
    <joint name="I" at="I" first="middle_rocker">
      <part name="I" />
    </joint>
    <joint name="K" at="K" first="far_rocker">
      <part name="K" />
    </joint>
    <joint name="D" at="D" first="second_arm">
      <part name="D" />
    </joint>
    <drive joint="N" />
  </linkwork>
</robot>
