// A sheet to point at. Only the cells in sight are drawn, and the user's text is only ever set as text.

const ROW = 24, LETTERS = 20, CHOOSERS = 50, NOTES = 180, SPARE_ROWS = 8, BUTTONS = 5;
const FIGURE = /^[-+(]?[$€£]? ?[\d.,' ]*\d[%)]?( \S{1,3})?$/;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-12, 0], PageDown: [12, 0] };
const grids = new WeakMap();

function element(tag, className = "", text = "", more = {}) {
  return Object.assign(document.createElement(tag), { className, textContent: text }, more);
}

function placed(node, left, top, width, height) {
  const px = (value) => `${value}px`;
  Object.assign(node.style, { left: px(left), top: px(top), width: px(width), height: px(height) });
  return node;
}

function letter(column) {
  return (column < 26 ? "" : letter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function list(choices, label, value, choose) {
  const select = element("select", "", "", { ariaLabel: label, onchange: () => choose(select.value) });
  select.append(...choices.map(([each, text]) => new Option(text, each)));
  select.value = value;
  return select;
}

const button = (text, onclick) => element("button", "", text, { type: "button", onclick });
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const holds = ([top, left, bottom, right], row, column) => top <= row && row <= bottom && left <= column && column <= right;
const overlaps = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

class Grid {
  constructor(parent) {
    for (const part of ["sheet", "scroller", "canvas", "top", "side", "cells", "notes", "used"]) this[part] = element("div", part);
    this.used.textContent = "What is used";
    Object.assign(this.scroller, { tabIndex: 0, ariaLabel: "The sheet", onkeydown: (event) => this.key(event) });
    this.canvas.append(this.top, this.side, this.notes, this.cells);
    this.scroller.append(this.canvas);
    this.sheet.append(this.scroller);
    parent.append(this.sheet);
    this.scroller.onscroll = () => this.drawSoon();
    new ResizeObserver(() => {
      if (this.data) this.layOut();
      this.drawSoon();
    }).observe(this.sheet);
    this.canvas.onpointerdown = (event) => this.press(event);
    this.canvas.onpointermove = (event) => this.drag(event);
    this.canvas.onpointerup = () => this.release();
    this.canvas.onpointercancel = () => this.close();
    this.sheet.onkeydown = (event) => {
      if (event.key === "Escape") [this.close(), this.scroller.focus()];
      event.stopPropagation(); // Streamlit has shortcuts of single letters.
    };
  }

  show(data, send) {
    const isNew = data.id !== this.data?.id;
    if (isNew) this.chosen = this.cursor = null;
    Object.assign(this, { data, send, active: data.tables.find((table) => table.isActive) });
    this.struck = new Set(data.struck.map(String));
    this.hidden = new Set(data.hiddenRows);
    for (const table of data.tables) table.isUnmatched = new Set(table.unmatched);
    this.layOut();
    if (isNew) this.scroller.scrollTo(0, Math.max(0, ((this.active?.firstRow ?? 0) + 5) * ROW + this.head - data.mostPixels));
    const columns = JSON.stringify([data.id, this.active?.cells, this.active?.columns, data.meanings.length]);
    if (columns !== this.columns) [this.columns, this.drawnColumns] = [columns, ""];
    const open = data.pins.find((pin) => pin.level === "question");
    const asking = JSON.stringify([data.id, open]);
    if (asking !== this.asking) {
      this.asking = asking;
      this.close();
      if (open) this.ask(open);
    }
    this.draw();
  }

  layOut() {
    const { letters, height, mostPixels, meanings } = this.data;
    const labels = new Map(meanings);
    this.head = LETTERS + (this.active ? CHOOSERS : 0);
    const hasNotes = this.hasNotes = this.data.tables.some((table) => Object.keys(table.notes).length);
    const sizes = letters.map((count, at) => {
      const column = this.active?.columns[at];
      const label = Math.max(labels.get(column?.meaning ?? "")?.length ?? 0, (column?.summary.length ?? 0) - 3);
      const least = (count || column?.meaning || at === letters.length - 1) && this.active ? clamp(38 + 6 * label, 78, 150) : 40;
      return [Math.min(least, 92), Math.max(least, Math.min(16 + 7 * count, 260))];
    });
    // Columns give way, down to their least width, if that brings all of them into sight.
    const gutter = Math.max(36, 16 + 8 * String(height).length);
    const [least, wanted] = [0, 1].map((end) => sizes.reduce((sum, size) => sum + size[end], 0));
    const room = this.sheet.clientWidth - gutter - 14 - (hasNotes ? NOTES : 0);
    const share = least > room ? 0.4 : clamp((room - least) / (wanted - least || 1), 0.15, 1);
    this.edges = [gutter];
    sizes.forEach(([low, high], at) => this.edges.push(this.edges[at] + Math.floor(low + (high - low) * share)));
    const full = this.head + height * ROW;
    this.canvas.style.width = `max(100%, ${this.edges.at(-1) + (hasNotes ? NOTES : 0)}px)`;
    this.canvas.style.height = `${full}px`;
    this.top.style.height = `${this.head}px`;
    this.scroller.style.maxHeight = `${mostPixels}px`;
  }

  // Drawing

  drawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.data && this.draw());
  }

  draw() {
    const { scrollTop, scrollLeft, clientWidth } = this.scroller;
    const first = Math.max(0, Math.floor(scrollTop / ROW) - SPARE_ROWS);
    const last = Math.min(this.data.height - 1, Math.ceil((scrollTop + this.data.mostPixels) / ROW) + SPARE_ROWS);
    const [left, right] = [this.columnAt(scrollLeft - 300), this.columnAt(scrollLeft + clientWidth + 300)];
    const numbers = [], cells = [], notes = [];
    for (let row = first; row <= last; row++) {
      const classes = `number ${this.hidden.has(row) ? "hidden" : ""} ${this.pinClass(row, -1)}`;
      numbers.push(placed(element("div", classes, row + 1), 0, row * ROW, this.edges[0], ROW));
      cells.push(...this.rowCells(row, left, right));
      if (this.hasNotes) notes.push(this.note(row));
    }
    const outlines = this.data.tables.map((table) => this.outline(table.cells, table.isActive ? "" : "idle"));
    this.side.replaceChildren(...numbers);
    // What is used of each row stays in sight, however wide the sheet is.
    const x = `${Math.min(this.edges.at(-1), clientWidth - NOTES)}px`;
    Object.assign(this.notes.style, { left: x, marginLeft: x });
    this.notes.replaceChildren(...notes);
    Object.assign(this.used.style, { left: x, marginLeft: x, width: `${NOTES}px`, display: this.hasNotes ? "" : "none" });
    this.cells.replaceChildren(...cells, ...outlines, ...(this.chosen ? [this.outline(this.chosen, "chosen")] : []));
    // Drawing the lists again would close one that is open.
    const columns = JSON.stringify([left, right, this.edges.at(-1), this.data.pins]);
    if (columns !== this.drawnColumns) this.drawColumns(left, right);
    this.drawnColumns = columns;
    this.placeMenu();
    this.fetch(first, last);
  }

  fetch(first, last) {
    const [low, block, high] = [first, (first + last) / 2, last].map((row) => Math.floor(row / this.data.blockRows));
    clearTimeout(this.fetching);
    if (!(this.data.blocks[low] && this.data.blocks[high])) this.fetching = setTimeout(() => this.send({ type: "scroll", block }), 120);
  }

  texts(row) {
    const texts = this.data.blocks[Math.floor(row / this.data.blockRows)]?.[row % this.data.blockRows] ?? [];
    return texts.map((text, column) => this.data.typed[`${row},${column}`] ?? text);
  }

  note(row) {
    const table = this.data.tables.find((each) => row in each.notes), text = table?.notes[row] ?? "";
    const classes = `note ${table?.isUnmatched.has(row) || /^Not? /.test(text) ? "unmatched" : ""}`;
    return placed(element("div", classes, text, { title: text }), 0, row * ROW, NOTES, ROW);
  }

  rowCells(row, left, right) {
    const texts = this.texts(row), top = this.head + row * ROW, cells = [];
    for (let column = left; column <= right; column++) {
      const text = texts[column] ?? "", start = column, use = this.useOf(row, column);
      const isFigure = FIGURE.test(text);
      const runsOn = () => this.edges[column + 1] - this.edges[start] < 12 + 7 * text.length && texts[column + 1] === "";
      while (!isFigure && /^$|unused|title|left-out|total|heading/.test(use) && runsOn()) column++;
      const marks = `${isFigure ? "figure" : ""} ${this.struck.has(`${row},${start}`) ? "struck" : ""} ${`${row},${start}` in this.data.typed ? "typed" : ""}`;
      const cell = element("div", `cell ${use} ${marks} ${this.pinClass(row, start)}`, text, { title: text });
      cell.dataset.cell = letter(start) + (row + 1);
      cells.push(placed(cell, this.edges[start], top, this.edges[column + 1] - this.edges[start], ROW));
    }
    return cells;
  }

  useOf(row, column) {
    const table = this.tableAt(row, column);
    if (!table) return this.data.isEditable ? "unused" : "";
    if (row < table.firstRow) return table.headings.includes(row) ? "heading" : "unused";
    const use = table.rows[row];
    if (use !== undefined) return { "": "left-out", title: "title", total: "total" }[use] ?? "other";
    const tint = this.texts(row).some(Boolean) && table.columns[column]?.tint;
    return tint ? (table.isUnmatched.has(row) ? "unmatched" : tint) : "unused";
  }

  pinsAt(row, column) {
    return this.data.pins.filter((pin) => pin.row === row && pin.column === column);
  }

  pinClass(row, column) {
    return this.pinsAt(row, column).map((pin) => `pinned ${pin.level}`).join(" ");
  }

  outline([top, left, bottom, right], kind) {
    const [from, to] = [this.edges[left], this.edges[Math.min(right + 1, this.edges.length - 1)]];
    return placed(element("div", `outline ${kind}`), from - 1, this.head + top * ROW - 1, to - from + 1, (bottom - top + 1) * ROW + 1);
  }

  drawColumns(left, right) {
    const parts = [element("div", "corner")];
    parts[0].style.width = `${this.edges[0]}px`;
    for (let at = left; at <= right; at++) {
      const [x, width] = [this.edges[at], this.edges[at + 1] - this.edges[at]];
      parts.push(placed(element("div", `letter ${this.pinClass(-1, at)}`, letter(at)), x, this.head - LETTERS, width, LETTERS));
      if (this.active && (this.data.letters[at] || at === this.data.letters.length - 1 || this.active.columns[at]?.meaning)) parts.push(placed(this.chooser(at), x, 0, width, CHOOSERS));
    }
    this.top.replaceChildren(...parts, this.used);
  }

  chooser(at) {
    const column = this.active.columns[at] ?? { meaning: "", details: {} };
    const choose = (meaning) => this.act({ type: "meaning", first: at, last: at, meaning });
    const chooser = element("div", `chooser ${column.tint || "unused"}`, "", { title: column.reason || column.summary || "" });
    chooser.append(list(this.data.meanings, `Column ${letter(at)}`, column.meaning, choose));
    const { cells, firstRow, rows } = this.active;
    const isBlank = (row) => !(row in rows) && this.texts(row).some(Boolean) && !this.texts(row)[at];
    const lines = Array.from({ length: Math.min(cells[2] - firstRow + 1, 500) }, (_, row) => firstRow + row);
    if ("written_once" in column.details ? lines.some(isBlank) : Object.keys(column.details).length) {
      const more = button(column.summary || ("written_once" in column.details ? `Blanks: ${column.details.written_once ? "as above" : "none"}` : "Unit, factor…"), () => this.askDetails(at, column.details));
      chooser.append(Object.assign(more, { ariaLabel: `Details of column ${letter(at)}` }));
    }
    return chooser;
  }

  // Pointing

  columnAt(x) {
    const beyond = this.edges.findIndex((edge) => edge > x);
    return beyond < 0 ? this.edges.length - 2 : Math.max(0, beyond - 1);
  }

  tableAt(row, column) {
    return this.data.tables.find((table) => holds(table.cells, row, column));
  }

  tableIn(cells) {
    return [this.active, ...this.data.tables].find((table) => table && overlaps(table.cells, cells));
  }

  spot({ clientX, clientY }) {
    const box = this.canvas.getBoundingClientRect();
    const row = clamp(Math.floor((clientY - box.top - this.head) / ROW), 0, this.data.height - 1);
    return [row, this.columnAt(clientX - box.left)];
  }

  press(event) {
    const part = ["cell", "number", "letter"].find((name) => event.target.classList.contains(name));
    if (!part || event.button) return;
    const anchor = event.shiftKey && this.anchor?.part === part ? this.anchor : { part, spot: this.spot(event) };
    this.close();
    [this.anchor, this.cursor, this.isDragging] = [anchor, this.spot(event), true];
    this.canvas.setPointerCapture(event.pointerId);
    this.drag(event);
  }

  drag(event) {
    if (!this.isDragging) return;
    const { part, spot: [row, column] } = this.anchor, [toRow, toColumn] = this.spot(event);
    const rows = part === "letter" ? [0, this.data.height - 1] : [Math.min(row, toRow), Math.max(row, toRow)];
    const columns = part === "number" ? [0, this.edges.length - 2] : [Math.min(column, toColumn), Math.max(column, toColumn)];
    this.chosen = [rows[0], columns[0], rows[1], columns[1]];
    const box = this.scroller.getBoundingClientRect();
    const past = (at, low, high) => (at < low ? at - low : Math.max(0, at - high));
    const down = part === "letter" ? 0 : past(event.clientY, box.top + this.head, box.bottom);
    const across = part === "number" ? 0 : past(event.clientX, box.left + this.edges[0], box.right);
    clearTimeout(this.scrolling);
    if (down || across) {
      this.scroller.scrollBy(across, down * Math.max(1, Math.abs(down) / 10));
      this.scrolling = setTimeout(() => this.drag(event), 40);
    }
    this.drawSoon();
  }

  key(event) {
    if (event.target !== this.scroller) return;
    const start = this.cursor ?? this.active?.cells.slice(0, 2) ?? [0, 0], step = ARROWS[event.key];
    if (event.key === "Enter" && this.chosen) {
      this.isDragging = true;
      this.release();
      const first = this.menu?.querySelector("input, :scope > :is(button, select)");
      first?.focus();
      first?.select?.();
    } else if (step) {
      const jumps = event.ctrlKey || event.metaKey, far = jumps ? 1e7 : Number(Boolean(this.cursor));
      const ends = [this.data.height - 1, this.edges.length - (jumps ? 3 : 2)]; // A jump stops before the empty column.
      const [row, column] = this.cursor = start.map((at, axis) => clamp(at + step[axis] * far, 0, ends[axis]));
      this.close();
      this.anchor = { part: "cell", spot: event.shiftKey ? this.anchor?.spot ?? start : this.cursor };
      const [top, left] = this.anchor.spot, { scrollTop, scrollLeft, clientHeight, clientWidth } = this.scroller;
      this.chosen = [Math.min(top, row), Math.min(left, column), Math.max(top, row), Math.max(left, column)];
      const x = clamp(scrollLeft, this.edges[column + 1] + NOTES - clientWidth, this.edges[column] - this.edges[0]);
      this.scroller.scrollTo(x, clamp(scrollTop, this.head + (row + 1) * ROW - clientHeight, row * ROW));
    } else return;
    event.preventDefault();
  }

  release() {
    if (!this.isDragging) return;
    this.isDragging = false;
    const [top, left, bottom, right] = this.chosen, { part } = this.anchor;
    if (part === "number") this.offerRows(top, bottom);
    else if (part === "letter") this.offerColumns(left, right);
    else if (top === bottom && left === right) this.offerCell(top, left);
    else if (top === bottom) this.offerRows(top, bottom);
    else this.offerRange(this.chosen);
  }

  act(action) {
    this.close();
    this.scroller.focus({ preventScroll: true });
    this.send(action);
  }

  // Menus

  offerRange(cells) {
    if (!this.data.isEditable) return;
    const read = (table) => this.act({ type: "range", cells, table });
    const met = this.tableIn(cells);
    if (met || !this.active) return read(met?.id ?? null);
    const name = `${letter(cells[1])}${cells[0] + 1}:${letter(cells[3])}${cells[2] + 1}`;
    const choices = [button("Read these cells instead", () => read(this.active.id)), button("Read them as another table", () => read(null))];
    this.open(name, cells[0], cells[3], choices);
  }

  rowChoices(first, last) {
    if (!this.data.isEditable) return [];
    const table = (this.tableIn([first, 0, last, Infinity]) ?? this.active)?.id ?? null;
    const use = (use) => this.act({ type: "rows", first, last, use, table });
    const rest = this.data.rowUses.slice(BUTTONS);
    const more = rest.length ? [list([["?", "Something else…"], ...rest], "Another use of the row", "?", use)] : [];
    return [...this.data.rowUses.slice(0, BUTTONS).map(([each, label]) => button(label, () => use(each))), ...more];
  }

  offerRows(first, last) {
    const name = first === last ? `Row ${first + 1}` : `Rows ${first + 1} to ${last + 1}`;
    this.open(name, first, -1, [...this.remarks(first, -1), ...this.rowChoices(first, last)]);
  }

  offerColumns(first, last) {
    const choose = (meaning) => this.act({ type: "meaning", first, last, meaning });
    const choices = this.active ? [list([["?", "Read as…"], ...this.data.meanings], "Meaning of the columns", "?", choose)] : [];
    const name = first === last ? `Column ${letter(first)}` : `Columns ${letter(first)} to ${letter(last)}`;
    this.open(name, -1, last, [...this.remarks(-1, first), ...choices]);
  }

  offerCell(row, column) {
    const table = this.tableAt(row, column);
    if (table && !table.isActive) return this.act({ type: "table", table: table.id });
    const question = this.pinsAt(row, column).find((pin) => pin.level === "question");
    // A text may have run on into the cell that was clicked.
    const texts = this.texts(row), source = table || column === texts.length - 1 ? column : texts.findLastIndex((each, at) => each && at <= column);
    const at = source < 0 ? column : source, text = texts[at] ?? "";
    const parts = [...this.remarks(row, at), ...this.rowChoices(row, row)];
    if (!this.data.isEditable) return question ? this.ask(question) : this.open(letter(at) + (row + 1), row, column, [element("p", "", text), ...parts]);
    const box = element("input", "", "", { value: text, ariaLabel: "Read this cell as" }), typing = element("div", "pair");
    const type = (all) => () => box.value !== text && this.act({ type: "type", row, column: at, text: box.value, all });
    typing.append(box, element("button", "", "Change", { type: "submit", onclick: type(false) }));
    if (table && row >= table.firstRow) typing.append(button("Change all alike", type(true)));
    const isInBody = table && row >= table.firstRow, isLine = isInBody && table.rows[row] !== "title";
    const names = Object.entries(text && !FIGURE.test(text) && !isLine ? this.data.names : {}).map(([key, word]) => {
      const label = isInBody ? `The ${word} of the rows below` : `This is the ${word}`;
      return button(label, () => this.act({ type: isInBody ? "title" : "name", row, key, name: box.value }));
    });
    const filter = (label, alike) => button(label, () => this.act({ type: "filter", row, column, alike }));
    const filters = isLine ? [filter("Leave out all rows with this", true), filter("Keep only rows with this", false)] : [];
    this.open(letter(at) + (row + 1), row, column, [typing, ...names, ...parts, ...filters], "", true);
  }

  remarks(row, column) {
    return this.pinsAt(row, column).flatMap((pin) => [element("p", "", pin.text), ...this.answers(pin)]);
  }

  answers({ question }) {
    if (!question) return [];
    const answer = (text) => text && this.act({ type: "answer", key: question.key, answer: text });
    if (question.options.length) return question.options.map((option) => button(option, () => answer(option)));
    const box = element("input", "", "", { ariaLabel: "Your answer" });
    return [box, element("button", "", "Answer", { type: "submit", onclick: () => answer(box.value.trim()) })];
  }

  ask(pin) {
    const { scrollTop, scrollLeft, clientWidth } = this.scroller;
    const [y, x] = [pin.row * ROW, this.edges[pin.column + 1]];
    if (pin.row >= 0 && (y < scrollTop || y > scrollTop + this.data.mostPixels - this.head - ROW)) this.scroller.scrollTop = y - 3 * ROW;
    if (pin.column >= 0 && (x < scrollLeft || x > scrollLeft + clientWidth)) this.scroller.scrollLeft = x - clientWidth / 2;
    const name = pin.row < 0 ? `column ${letter(pin.column)}` : pin.column < 0 ? `row ${pin.row + 1}` : letter(pin.column) + (pin.row + 1);
    this.open(`A question about ${name}`, pin.row, pin.column, [element("p", "", pin.text), ...this.answers(pin)], "asking");
  }

  askDetails(column, details) {
    const boxes = element("div", "boxes");
    for (const [name, value] of Object.entries(details)) {
      const [label, placeholder, isTick] = this.data.details[name];
      const box = element("input", "", "", isTick ? { name, type: "checkbox", checked: Boolean(value) } : { name, value, placeholder });
      boxes.appendChild(element("label", isTick ? "tick" : "", label)).append(box);
    }
    const typed = () => Object.fromEntries([...boxes.querySelectorAll("input")].map((box) => [box.name, box.type !== "checkbox" ? box.value : box.checked ? "1" : ""]));
    const onclick = () => this.act({ type: "details", column, typed: typed() });
    this.open(`Column ${letter(column)}`, -1, column, [boxes, element("button", "", "Apply", { type: "submit", onclick })]);
  }

  open(title, row, column, parts, kind = "", isWide = false) {
    this.menu?.remove();
    const header = element("header", "", title);
    header.append(Object.assign(button("✕", () => this.close()), { ariaLabel: "Close" }));
    this.menu = element("form", `menu ${kind} ${isWide ? "wide" : ""}`, "", { role: "dialog", ariaLabel: title, onsubmit: () => false });
    this.menu.append(header, ...parts);
    this.sheet.append(this.menu);
    this.menuAt = [row, column];
    this.placeMenu();
    if (!kind) this.menu.scrollIntoView({ block: "nearest" });
  }

  // Beside its cell, or else on the other side, so that the cell's column stays in sight.
  placeMenu() {
    if (!this.menu) return;
    const [row, column] = this.menuAt, { scrollTop, scrollLeft, clientWidth, clientHeight } = this.scroller;
    const [width, height] = [this.menu.offsetWidth, this.menu.offsetHeight];
    const after = column < 0 ? (this.menu.matches(".asking") ? clientWidth : this.edges[0]) : this.edges[column + 1] - scrollLeft;
    const left = after + width <= clientWidth || column < 0 ? after + 4 : this.edges[column] - scrollLeft - width - 2;
    const top = clamp(this.head + Math.max(row, 0) * ROW - (row < 0 ? 0 : scrollTop), this.head, Math.max(this.head, Math.min(clientHeight, this.data.mostPixels - height)));
    Object.assign(this.menu.style, { left: `${clamp(left, 0, Math.max(0, clientWidth - width))}px`, top: `${top}px` });
  }

  close() {
    this.menu?.remove();
    [this.menu, this.chosen, this.isDragging] = [null, null, false];
    this.drawSoon();
  }
}

export default function ({ parentElement, data, setTriggerValue }) {
  if (!grids.has(parentElement)) grids.set(parentElement, new Grid(parentElement));
  grids.get(parentElement).show(data, (action) => setTriggerValue("action", action));
}
