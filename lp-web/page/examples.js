// The models in the menu, each with the view that shows its point.

import blend from "./examples/blend.lp";
import cube from "./examples/cube.lpm";
import cycling from "./examples/cycling.lpm";
import diet from "./examples/diet.lpm";
import furniture from "./examples/furniture.lpm";
import infeasible from "./examples/infeasible.lpm";
import logic from "./examples/logic.lpm";
import queens from "./examples/queens.lpm";
import transport from "./examples/transport.lpm";
import unbounded from "./examples/unbounded.lpm";
import whole from "./examples/whole.lpm";

export const EXAMPLES = [
  { title: "Furniture", about: "A first linear program", text: furniture, query: "" },
  { title: "Diet", about: "Two phases, as on a page", text: diet, query: "view=steps" },
  { title: "Klee–Minty cube", about: "A polytope to turn", text: cube, query: "view=plot" },
  { title: "Cycling", about: "Degenerate pivots", text: cycling, query: "view=steps" },
  { title: "Infeasible", about: "Find the conflict", text: infeasible, query: "view=conflict" },
  { title: "Unbounded", about: "A ray without end", text: unbounded, query: "view=plot" },
  { title: "Whole numbers", about: "Branch and bound", text: whole, query: "view=steps" },
  { title: "Transport", about: "Data, families and sums", text: transport, query: "" },
  { title: "Set-up costs", about: "Logic: or, implies", text: logic, query: "" },
  { title: "Eight queens", about: "64 binary variables", text: queens, query: "" },
  { title: "Blending", about: "An LP file, and its ranges", text: blend, query: "view=ranges&format=file" },
];
