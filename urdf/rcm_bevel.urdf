<?xml version="1.0" encoding="UTF-8"?>
<robot name="rcm_bevel">
  <link name="ground">
    <inertial>
      <origin xyz="0 0 0" rpy="0 0 0" />
      <mass value="0" />
      <inertia ixx="7.955089047588447e-13" ixy="0" ixz="0" iyy="7.955089047588447e-13" iyz="0" izz="7.955089047588447e-13" />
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
      <origin xyz="2.552078495684591e-18 0.01439093929139173 0.0755599665479938" rpy="0 0 0" />
      <mass value="0.1112671225394012" />
      <inertia ixx="0.0003137760097456346" ixy="-2.700407127688868e-23" ixz="1.717561564051716e-20" iyy="0.0002570723357395162" iyz="-7.497090033908605e-05" izz="6.663216842178887e-05" />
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
      <origin xyz="-0.0388334919067345 0.01867682462694232 -0.06726161614815487" rpy="0 0 0" />
      <mass value="0.07360265796856708" />
      <inertia ixx="0.0001266216329469438" ixy="1.323072956044245e-05" ixz="-5.260135658760318e-05" iyy="0.0001285500525363582" iyz="2.291628627444508e-05" izz="6.58833374121014e-05" />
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
      <origin xyz="0 0.0141006605341306 0.06537025805675162" rpy="0 0 0" />
      <mass value="0.05864166104449552" />
      <inertia ixx="0.0001845836004530681" ixy="9.772265353058432e-23" ixz="-6.889679498395767e-22" iyy="0.0001726524336977248" iyz="5.400897181103035e-06" izz="1.341778130894178e-05" />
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
      <origin xyz="0.007426282445705621 0 0.012862698507319" rpy="0 0 0" />
      <mass value="0.07109468050284745" />
      <inertia ixx="4.153106028165774e-05" ixy="-2.947894564084542e-21" ixz="-2.079779544628798e-05" iyy="5.353867308112288e-05" iyz="-3.916737237260068e-21" izz="1.751583468272748e-05" />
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
      <origin xyz="0.007064188230581317 0.005614869376504752 0.01223560485683012" rpy="0 0 0" />
      <mass value="0.02301211791034979" />
      <inertia ixx="2.854374897726696e-05" ixy="5.193008075207503e-06" ixz="-4.044062027211099e-06" iyy="1.008333918155693e-05" iyz="8.994577530630912e-06" izz="2.38740818787893e-05" />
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
      <origin xyz="0.0194161946385302 5.429791909656467e-19 0.03362995571277865" rpy="0 0 0" />
      <mass value="0.04168856923453874" />
      <inertia ixx="7.379233348562063e-05" ixy="5.669325544344955e-22" ixz="-4.2467765409738e-05" iyy="9.831099905394671e-05" iyz="1.014034606141866e-21" izz="2.475445426348981e-05" />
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
      <origin xyz="0.007547007635354371 0.002956733632210176 0.01307170981570323" rpy="0 0 0" />
      <mass value="0.008989415265467211" />
      <inertia ixx="1.038548824468268e-06" ixy="-1.493906066208943e-07" ixz="-5.09532864121323e-07" iyy="1.27028832114352e-06" iyz="-2.587500419072883e-07" izz="4.502008729213695e-07" />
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
      <origin xyz="-0.002851276890773601 -0.003281742863061373 0.001646193361799525" rpy="0 0 0" />
      <mass value="0.006380457770147112" />
      <inertia ixx="3.301400554544975e-07" ixy="-1.066638467756702e-07" ixz="2.144823478329743e-08" iyy="1.356697705071669e-07" iyz="6.158244776343877e-08" izz="3.549064720132102e-07" />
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
      <origin xyz="0.007294220136305728 2.0120402312657e-19 0.004360057949348586" rpy="0 0 0" />
      <mass value="0.009372650598135598" />
      <inertia ixx="5.265623819738726e-07" ixy="2.446300724918962e-23" ixz="-4.732133873794136e-07" iyy="1.388374001530545e-06" iyz="-2.100062867408456e-23" izz="9.22295351407408e-07" />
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
      <origin xyz="0 0 -0.02481717903891062" rpy="0 0 0" />
      <mass value="0.07852464850284735" />
      <inertia ixx="0.0001647856093547256" ixy="-3.919091269397596e-22" ixz="-2.872927513089093e-21" iyy="0.0001647856093547256" iyz="-3.834177099824194e-22" izz="5.530759957758615e-06" />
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
  <linkwork format="1" gravity="0 0 -9.81" description="A remote-centre manipulator with six drives, whose three pins are tied by two bevel-gear trains.">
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
    <added body="ground" inertia="7.955089047588447e-13" />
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
    <coupling name="platform_gears" type="gear" leader="q2" follower="S1" />
    <coupling name="lower_gears" type="gear" leader="S1" follower="B" />
    <coupling name="upper_gears" type="gear" leader="B" follower="S2" />
    <coupling name="output_gears" type="gear" leader="S2" follower="C" />
  </linkwork>
</robot>
