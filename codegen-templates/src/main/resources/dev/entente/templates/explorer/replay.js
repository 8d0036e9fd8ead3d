// Starts a page that holds its run.
load(JSON.parse(byId("run").textContent ?? ""), 1);
