/* counters-scale.casm for Spin. The sum of the positions must stay below BOUND. */
byte position[3];

active [3] proctype counter() {
  do
  :: d_step {
       position[_pid] = (position[_pid] + 1) % ITEMS;
       assert(position[0] + position[1] + position[2] < BOUND)
     }
  od
}
