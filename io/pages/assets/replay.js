// Shows one frame of a game at a time. jobs/viewing/replay/replay_page.cpp writes the data.

/**
 * @typedef {{name: string, cost: string, type: string, rules: string[], color: string}} Card
 * @typedef {{card: number, size: string, status: string[], tapped: boolean, fighting: boolean}} Tile
 * @typedef {{life: number, library: number, mana: string, hand: number[], lands: number[],
 *   others: number[], graveyard: number[], exile: number[]}} Side Zones hold places among the tiles.
 * @typedef {{text: string, taken: boolean, visits: number, prior: number,
 *   chance: number | null}} Choice
 * @typedef {{player: number, question: string, chance: number, options: Choice[]}} Decision
 * @typedef {{turn: number, step: string, active: number, sides: Side[], stack: string[],
 *   logged: number, decision: Decision | null, idle: boolean}} Frame
 * @typedef {{bot: string, deck: string, own_search: boolean, method: string}} Seat
 */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function part(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * Strings become text, never markup.
 * @param {string} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function make(tag, classes, ...children) {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children);
  return made;
}

/**
 * @type {{seats: Seat[], cards: Card[], tiles: Tile[], log: {text: string, heading: boolean}[],
 *   frames: Frame[]}}
 */
const game = JSON.parse(part("game").textContent || "");
const passes = /** @type {HTMLInputElement} */ (part("passes"));
const letters = ["A", "B"];
const lastFrame = game.frames.length - 1;
const logLines = game.log.map((line) => make("li", line.heading ? "heading" : "", line.text));
let current = 0;

/** @param {number | null} chance */
function percent(chance) {
  return chance === null ? "–" : `${Math.round(100 * chance)}%`;
}

/**
 * @param {Tile} tile
 * @param {number} copies
 * @param {boolean} detailed
 */
function drawTile(tile, copies, detailed) {
  const card = game.cards[tile.card];
  const box = make("div", `tile mana-${card.color}`, make("b", "", copies > 1 ? `${copies} × ` : "", card.name));
  box.classList.toggle("tapped", tile.tapped);
  box.classList.toggle("fighting", tile.fighting);
  box.title = [`${card.name} ${card.cost}`, card.type, ...card.rules].join("\n");
  if (detailed) box.append(make("p", "", make("span", "", card.cost.replace(/[{}]/g, "")), make("b", "", tile.size)));
  box.append(make("i", "", tile.status.join(", ")));
  return box;
}

/**
 * Equal cards make one pile.
 * @param {string} name
 * @param {number[]} places
 */
function drawZone(name, places) {
  const detailed = name === "battlefield" || name === "hand";
  const piles = [...new Set(places)].map((place) =>
    drawTile(game.tiles[place], places.filter((other) => other === place).length, detailed));
  const zone = make("div", `zone ${name}`, make("span", "guide", name), make("div", "", ...piles));
  zone.hidden = places.length === 0 && name === "exile";
  return zone;
}

/**
 * @param {Side} side
 * @param {number} seat
 */
function drawSide(side, seat) {
  const { bot, deck } = game.seats[seat];
  const counts = `${side.hand.length} in hand · ${side.library} in library`;
  part(`side${seat}`).replaceChildren(
    drawZone("battlefield", side.others),
    drawZone("lands", side.lands),
    drawZone("hand", side.hand),
    drawZone("graveyard", side.graveyard),
    drawZone("exile", side.exile),
    make("div", "player",
      make("span", "life", `${letters[seat]}: ${side.life} life`),
      make("b", "", `${bot} with ${deck}`),
      make("span", "guide", counts, side.mana && ` · mana ${side.mana}`)));
}

/** @param {Decision} decision */
function drawOptions(decision) {
  const total = decision.options.reduce((sum, option) => sum + option.visits, 0);
  const ranked = [...decision.options].sort((left, right) => right.visits - left.visits || right.prior - left.prior);
  const rows = ranked.map((option) => {
    const visits = make("td", "visits", String(option.visits));
    visits.style.setProperty("--share", percent(option.visits / (total || 1)));
    return make("tr", option.taken ? "taken" : "", make("td", "", option.text),
      make("td", "", percent(option.prior)), visits, make("td", "", percent(option.chance)));
  });
  const headings = ["Option", "Prior", "Visits", "Win"].map((heading) => make("th", "", heading));
  const settled = total === 0 ? " The priors settled this one without visits." : "";
  return [
    make("h3", "", `${letters[decision.player]}: ${decision.question}`),
    make("p", "", `${letters[decision.player]}'s estimated chance of winning: ${percent(decision.chance)}`),
    make("table", `seat${decision.player}`, make("tr", "", ...headings), ...rows),
    make("p", "guide", game.seats[decision.player].method, settled),
  ];
}

/** @param {number} wanted */
function show(wanted) {
  current = Math.max(0, Math.min(lastFrame, wanted));
  const frame = game.frames[current];
  frame.sides.forEach(drawSide);
  const turn = frame.turn === 0 ? "Before the game" : `Turn ${frame.turn}, ${letters[frame.active]}'s`;
  part("when").textContent = `${turn} · ${frame.step}`;
  part("stack").replaceChildren(...frame.stack.map((entry) => make("li", "", entry)));
  const latest = game.frames.slice(0, current + 1).reverse().find(({ decision }) => decision);
  const notice = current === lastFrame ? game.log[game.log.length - 1].text : "No choice here";
  part("decision").classList.toggle("past", !frame.decision);
  part("decision").replaceChildren(
    frame.decision ? "" : make("p", "notice", notice, latest ? ". The latest decision:" : ""),
    ...(latest && latest.decision ? drawOptions(latest.decision) : []));
  part("cursor").setAttribute("d", `M${current / (lastFrame || 1)} 0v1`);

  const before = current === 0 ? 0 : game.frames[neighbour(-1)].logged;
  logLines.forEach((line, place) => {
    line.hidden = place >= frame.logged;
    line.classList.toggle("fresh", place >= before);
  });
  part("log").scrollTop = part("log").scrollHeight;
}

/**
 * The next frame worth a look.
 * @param {number} direction 1 or -1.
 */
function neighbour(direction) {
  let place = current + direction;
  while (place > 0 && place < lastFrame && game.frames[place].idle && !passes.checked) place += direction;
  return place;
}

/**
 * The first frame of that turn, or of the next that has any.
 * @param {number} turn
 */
function startOf(turn) {
  const place = game.frames.findIndex((frame) => frame.turn >= turn);
  return place < 0 ? lastFrame : place;
}

/** @type {{button: string, key: string, target: () => number}[]} */
const moves = [
  { button: "first", key: "Home", target: () => 0 },
  { button: "turn-back", key: "ArrowUp", target: () => startOf(game.frames[Math.max(current - 1, 0)].turn) },
  { button: "back", key: "ArrowLeft", target: () => neighbour(-1) },
  { button: "on", key: "ArrowRight", target: () => neighbour(1) },
  { button: "turn-on", key: "ArrowDown", target: () => startOf(game.frames[current].turn + 1) },
  { button: "last", key: "End", target: () => lastFrame },
];

for (const move of moves) part(move.button).addEventListener("click", () => show(move.target()));

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key.toLowerCase() === "p") passes.click();
  const move = moves.find(({ key }) => key === event.key);
  if (!move) return;
  event.preventDefault();
  show(move.target());
});

part("chances").addEventListener("click", (event) => {
  const { left, width } = part("chances").getBoundingClientRect();
  show(Math.round(((event.clientX - left) / width) * lastFrame));
});

logLines.forEach((line, place) => {
  line.addEventListener("click", () => show(game.frames.findIndex((frame) => frame.logged > place) - 1));
  part("log").append(line);
});

game.seats.forEach((_, seat) => {
  const points = game.frames.map(({ decision }, place) => {
    if (!decision || decision.player !== seat) return "";
    return `${place / lastFrame},${seat === 0 ? 1 - decision.chance : decision.chance}`;
  });
  part(`chances${seat}`).setAttribute("points", points.join(" ").trim());
});

show(0);
