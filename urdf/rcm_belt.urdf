<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_belt">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="5.208298266417613e-13" ixy="0" ixz="0" iyy="5.208298266417613e-13" iyz="0" izz="5.208298266417613e-13" />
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
      <origin xyz="-2.788669001374975e-19 0.003227299865007359 0.06978774951677147" rpy="0 0 0" />
      <mass value="0.09852593098321577" />
      <inertia ixx="0.0002306912956612838" ixy="8.34640761444845e-22" ixz="4.133331999359364e-21" iyy="0.0002247621439774529" iyz="-1.975350619631334e-05" izz="1.221697126830194e-05" />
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
      <origin xyz="-0.03491340228001846 -0.01152083997499344 -0.06047178239027642" rpy="0 0 0" />
      <mass value="0.06396076684407544" />
      <inertia ixx="0.0001038334456762022" ixy="-8.20410547106837e-06" ixz="-5.413875613731619e-05" iyy="0.0001327593360534969" iyz="-1.420988141177003e-05" izz="4.131849068437911e-05" />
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
      <origin xyz="0 -0.01002678153949632 0.05391770091813275" rpy="0 0 0" />
      <mass value="0.07354792369485988" />
      <inertia ixx="0.0002644733356309896" ixy="-3.408077374798749e-21" ixz="4.096381625078742e-21" iyy="0.0002607253914126222" iyz="-6.232984945383027e-06" izz="1.282999715160104e-05" />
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
      <origin xyz="0.005822992413523249 -0.01839102690681284 0.01008578165167159" rpy="0 0 0" />
      <mass value="0.0279114622724175" />
      <inertia ixx="1.033257399414151e-05" ixy="1.290660772787037e-06" ixz="-4.393508348413525e-06" iyy="1.221008502239919e-05" iyz="2.235473851570731e-06" izz="5.259395791352428e-06" />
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
      <origin xyz="0.0194161946385302 5.429791909656467e-19 0.03362995571277865" rpy="0 0 0" />
      <mass value="0.04168856923453874" />
      <inertia ixx="7.379233348562063e-05" ixy="5.669325544344955e-22" ixz="-4.2467765409738e-05" iyy="9.831099905394671e-05" iyz="1.014034606141866e-21" izz="2.475445426348981e-05" />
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
      <origin xyz="0.007547007635354371 0.002956733632210176 0.01307170981570323" rpy="0 0 0" />
      <mass value="0.008989415265467211" />
      <inertia ixx="1.038548824468268e-06" ixy="-1.493906066208943e-07" ixz="-5.09532864121323e-07" iyy="1.27028832114352e-06" iyz="-2.587500419072883e-07" izz="4.502008729213695e-07" />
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
      <origin xyz="-0.002851276890773601 -0.003281742863061373 0.001646193361799525" rpy="0 0 0" />
      <mass value="0.006380457770147112" />
      <inertia ixx="3.301400554544975e-07" ixy="-1.066638467756702e-07" ixz="2.144823478329743e-08" iyy="1.356697705071669e-07" iyz="6.158244776343877e-08" izz="3.549064720132102e-07" />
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
      <origin xyz="0.007294220136305728 2.0120402312657e-19 0.004360057949348586" rpy="0 0 0" />
      <mass value="0.009372650598135598" />
      <inertia ixx="5.265623819738726e-07" ixy="2.446300724918962e-23" ixz="-4.732133873794136e-07" iyy="1.388374001530545e-06" iyz="-2.100062867408456e-23" izz="9.22295351407408e-07" />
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
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with six drives, whose three pins are tied by two belts.">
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
    <added body="ground" inertia="5.208298266417613e-13" />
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
    <coupling name="lower_belt" type="belt" leader="q2" follower="B" />
    <coupling name="upper_belt" type="belt" leader="B" follower="C" />
  </linkwork>
</robot>
