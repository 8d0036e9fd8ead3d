<#ftl output_format="HTML">
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'<#if live>; connect-src 'self'; img-src data:</#if>">
<#if live><link rel="icon" href="data:,"></#if>
<title>${name}</title>
<style>
<#include "style.css" parse=false>
</style>
</head>
<body>
<header>
  <div>
    <h1><span id="name">${name}</span> <small id="origin"></small></h1>
    <p id="about"></p>
  </div>
  <button id="theme" type="button">Light or dark</button>
</header>
<#if live>
<div id="bench">
  <div class="row">
    <select id="operations" aria-label="Operation"></select>
    <button id="ask" type="button">Try a request</button>
    <button id="step" type="button">Step the agents</button>
    <button id="steps" type="button" title="Up to 100 steps">Let them run</button>
    <span class="gap"></span>
    <button id="undo" type="button">Undo</button>
    <button id="save" type="button">Save…</button>
  </div>
  <form id="form" class="row" autocomplete="off"></form>
  <small id="help"></small>
  <div id="outcome" role="status"></div>
</div>
<dialog id="saving">
  <form id="saveForm" autocomplete="off">
    <h2>Save what was done</h2>
    <label><input type="radio" name="as" value="set-up" checked> As a set-up <small>The changes become the model's starting state, so that <code>build</code> compiles their policy.</small></label>
    <label><input id="asScenario" type="radio" name="as" value="scenario"> As a scenario <small>The model stays as it was. <code>test</code> repeats every move, and expects the same answers.</small></label>
    <div class="row">
      <input id="file" aria-label="File name" required>
      <button class="primary">Save</button>
      <button id="closeSaving" type="button">Close</button>
    </div>
    <div id="saved" role="status"></div>
  </form>
</dialog>
</#if>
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
<#if !live><script id="run" type="application/json">${run?no_esc}</script></#if>
<script>${library?no_esc}</script>
<script>
"use strict";
<#list ["dom", "channel", "drawing", "layout", "diagram", "requests", "policy", "access", "state", "story", "main"] + live?then(["sketch", "forms", "play"], ["replay"]) as part>
<#include part + ".js" parse=false>
</#list>
</script>
</body>
</html>
