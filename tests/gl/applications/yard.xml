<!-- A little of everything that MuJoCo's renderer draws. -->
<mujoco>
  <visual>
    <quality shadowsize="512" offsamples="4" numslices="12" numstacks="8"/>
    <map fogstart="1" fogend="4" haze="0.2"/>
    <rgba fog="0.6 0.6 0.7 1"/>
    <global azimuth="110" elevation="-18"/>
  </visual>
  <statistic center="0 0 0.3" extent="1.3"/>
  <asset>
    <texture type="skybox" builtin="gradient" rgb1="0.3 0.5 0.9" rgb2="0.9 0.8 0.6" width="32" height="32"/>
    <texture name="tiles" type="2d" builtin="checker" rgb1="0.3 0.4 0.5" rgb2="0.4 0.5 0.6" width="64" height="64"/>
    <texture name="paint" type="cube" builtin="gradient" rgb1="1 0.3 0.1" rgb2="1 0.9 0.2" width="16" height="16"/>
    <material name="floor" texture="tiles" texrepeat="2 2" reflectance="0.4"/>
    <material name="painted" texture="paint" specular="0.6"/>
    <mesh name="wedge" vertex="0 0 0  0.4 0 0  0 0.3 0  0.1 0.1 0.5"/>
    <skin name="sail" rgba="0.9 0.9 0.3 1" vertex="-0.7 0.4 0.4  0 0.5 0.5  -0.6 0.4 0.9  0 0.3 0.9" face="0 1 2  2 1 3">
      <bone body="ball" bindpos="0 0 0.4" bindquat="1 0 0 0" vertid="0 1 2 3" vertweight="1 1 1 1"/>
    </skin>
  </asset>
  <worldbody>
    <light pos="0.8 -1 2.5" dir="-0.3 0.4 -1"/>
    <geom type="plane" size="0 0 1" material="floor"/>
    <geom type="mesh" mesh="wedge" pos="-0.7 -0.3 0" rgba="0.2 0.8 0.3 1"/>
    <geom type="capsule" fromto="0.5 0.3 0.1 0.7 0.5 0.6" size="0.1" rgba="0.8 0.2 0.8 1"/>
    <geom type="box" pos="0.45 -0.3 0.17" size="0.15 0.15 0.15" euler="0 0 25" rgba="0.2 0.7 1 0.6"/>
    <body name="ball" pos="0 0 0.4">
      <freejoint/>
      <geom type="sphere" size="0.22" material="painted"/>
    </body>
  </worldbody>
</mujoco>
