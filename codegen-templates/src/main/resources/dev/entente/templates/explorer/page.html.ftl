<#ftl output_format="HTML">
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>${name}</title>
<style>
<#include "style.css" parse=false>
</style>
</head>
<body>
<header>
  <div>
    <h1>${name} <small id="origin"></small></h1>
    <p id="about"></p>
  </div>
  <button id="theme" type="button">Light or dark</button>
</header>
<nav aria-label="Timeline">
  <button id="first" type="button" title="Home">Start</button>
  <button id="back" type="button" title="Left arrow">‹ Back</button>
  <button id="play" type="button" title="Space">Play</button>
  <button id="forward" type="button" title="Right arrow">Next ›</button>
  <button id="last" type="button" title="End">End</button>
  <input id="slider" type="range" min="0" step="1" aria-label="Step">
  <output id="position" aria-live="polite"></output>
  <label><input id="skip" type="checkbox" checked> Skip steps in which nothing happens</label>
</nav>
<main>
  <aside>
    <ul id="checks" aria-label="Checks"></ul>
    <ol id="story" aria-label="What happens"></ol>
  </aside>
  <section>
    <div id="tabs" role="tablist"></div>
    <div id="views"></div>
  </section>
</main>
<footer>Keys: ← → step, Page Up and Page Down ten steps, Home, End, Space plays, 1 to 9 choose a view, / searches the state.</footer>
<noscript>This page needs JavaScript.</noscript>
<script id="run" type="application/json">${run?no_esc}</script>
<script>${library?no_esc}</script>
<script>
"use strict";
<#list ["dom", "channel", "drawing", "layout", "diagram", "requests", "access", "state", "story", "main"] as part>
<#include part + ".js" parse=false>
</#list>
</script>
</body>
</html>
