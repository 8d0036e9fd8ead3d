/** Compiles only if tests see the machines of main and test sources. */
class Machines {
  team.ward.Ward ward;
  team.ward.Trial trial;
}
