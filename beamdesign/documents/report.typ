// Sets the document that pdf.py describes. Every text arrives as a string, and is never evaluated.
#let doc = json(bytes(sys.inputs.document))
#let (ink, accent, muted, rule, shade) = doc.colours.values().map(rgb)
#let colour-of(status) = rgb(doc.statuses.at(status).at(0))
#let ground-of(status) = rgb(doc.statuses.at(status).at(1))
#let hairline = 0.4pt + rule

#set document(title: doc.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 9.5pt, fill: ink, ligatures: false)
#set par(leading: 0.5em, spacing: 0.7em)
#set block(spacing: 0.8em)
#set page(paper: doc.paper, margin: (x: 15mm, top: 14mm, bottom: 17mm), footer: context {
  let sheets = query(selector(<sheet>).before(here()))
  set text(size: 8.5pt, fill: muted)
  line(length: 100%, stroke: hairline)
  v(-0.4em)
  sheets.last().value
  h(1fr)
  [Page #counter(page).display() of #counter(page).final().first()]
})
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 2): it => block(
  width: 100%, sticky: true, above: 1.1em, below: 0.6em, inset: (bottom: 2.5pt), stroke: (bottom: 0.8pt + accent),
  text(size: 11pt, fill: accent, it.body),
)

// A word that is longer than a line may break anywhere.
#show regex("[^\s\u{200b}]{40}"): it => it.text.clusters().join("\u{200b}")

// A formula: (kind, text, parts), as in maths.py.
#let formula(node) = {
  let (kind, body, parts) = node
  let parts = parts.map(formula)
  if kind == "letter" { math.italic(symbol(body)) }
  else if kind == "text" { math.class("normal", math.upright(text(body))) }
  else if kind == "operator" { [#symbol(body)] }
  else if kind == "row" { parts.join() }
  else if kind == "fraction" { math.frac(..parts) }
  else if kind == "root" { math.sqrt(..parts) }
  else if kind == "power" { math.attach(parts.at(0), t: parts.at(1)) }
  else if kind == "subscript" { math.attach(parts.at(0), b: parts.at(1)) }
  else { math.lr([#symbol(body.first())#parts.at(0)#symbol(body.last())]) }
}

// Content that is wider or taller than its room is made smaller.
#let shrunk(body, by) = if by < 1 { scale(by * 100%, reflow: true, body) } else { body }

// The sides of an equation run on in one line, and break before an equals sign.
#let equation(sides, width) = {
  set par(leading: 0.4em)
  show math.equation: set text(size: 8.5pt, top-edge: "bounds", bottom-edge: "bounds")
  for (index, side) in sides.enumerate() {
    let piece = if index == 0 { $display(#formula(side))$ } else { $display(= #formula(side))$ }
    let is-sum = side.at(2).any(part => part.at(0) == "operator")
    context {
      let by = width / calc.max(measure(piece).width, 1pt)
      if by >= 1 { box(piece) } else if is-sum and by < 0.75 { $#if index > 0 { $=$ } #formula(side)$ } else { box(shrunk(box(width: width / by + 1pt, piece), by)) }
    }
    [ ]
  }
}

#let maths(lines) = layout(room => grid(
  columns: (27%, 73%), inset: (y: 2.1pt, right: 4pt), align: horizon,
  ..lines.map(((note, sides)) => (text(size: 8.5pt, fill: muted, note), equation(sides, 0.72 * room.width))).flatten(),
))

#let calculation(block-data) = {
  let status = if block-data.passes { "ok" } else { "inadequate" }
  block(width: 100%, fill: shade, inset: (x: 4pt, y: 3.5pt), sticky: true, below: 3pt, above: 0.7em, {
    strong(block-data.title)
    h(1fr)
    block-data.clause
  })
  block(sticky: true, below: 0pt, above: 0pt, layout(room => grid(
    columns: (27%, 23%, 27%, 23%), inset: (y: 1.8pt, right: 4pt), align: horizon,
    ..block-data.given.map(((note, sides)) => (text(size: 8.5pt, fill: muted, note), equation(sides, room.width))).flatten(),
  )))
  block(above: 0pt, below: 0pt, sticky: block-data.derived.len() < 3, maths(block-data.derived))
  block(above: 2pt, fill: ground-of(status), breakable: false, layout(room => grid(
    columns: (27%, 73%), inset: (y: 2pt, left: 3pt), align: horizon,
    text(fill: colour-of(status), weight: "bold", block-data.ratio.at(0)),
    equation(block-data.ratio.at(1), 0.7 * room.width),
  )))
}

#let ruled(columns, headers, aligns, cells, fill: none) = table(
  columns: columns, inset: (x: 4pt, y: 3pt), stroke: (bottom: hairline, rest: none),
  align: (x, y) => aligns.at(x) + horizon,
  fill: (x, y) => if y == 0 { shade } else if fill != none { fill(y - 1) },
  table.header(..headers.map(strong)), ..cells,
)

#let listing(data) = {
  set text(size: if data.headers.len() > 10 { 7.5pt } else { 9pt })
  let columns = data.long.map(is-long => if is-long { 1fr } else { auto })
  let aligns = data.numeric.map(is-number => if is-number { right } else { left })
  let fill(row) = if data.statuses.at(row) != "" { ground-of(data.statuses.at(row)) }
  block(breakable: data.rows.len() > 6, ruled(columns, data.headers, aligns, data.rows.flatten(), fill: fill))
}

#let checks(lines) = {
  set text(size: 9pt)
  let cells = lines.map(line => {
    let colour = colour-of(if line.passes { "ok" } else { "inadequate" })
    let bar = box(width: 17mm, height: 6pt, fill: shade, align(left, rect(width: line.share * 100%, height: 100%, fill: colour)))
    let ratio = text(fill: colour, weight: "bold", line.ratio + if not line.passes { " FAILS" })
    (line.name, line.demand, line.capacity, ratio, bar, line.combination, line.clause)
  })
  let has-combinations = lines.any(line => line.combination != "")
  let headers = ("Check", "Demand", "Capacity", "Ratio", "", if has-combinations { "Combination" } else { "" }, "Clause")
  ruled((auto, auto, auto, auto, auto, 1fr, auto), headers, (left, right, right, right, left, left, left), cells.flatten())
}

#let verdict(data) = block(width: 100%, fill: ground-of(data.status), inset: 7pt, radius: 3pt, {
  set text(fill: colour-of(data.status))
  block(below: 0.6em, text(size: 13pt, weight: "bold", data.headline))
  data.detail
  for concern in data.concerns { parbreak(); strong("Concern: "); concern }
})

#let contents() = context {
  let sheets = doc.sheets.filter(sheet => sheet.appendix == "").zip(query(heading.where(level: 1))).slice(1)
  let cells = sheets.map(((sheet, title)) => (
    link(title.location(), sheet.listed), sheet.status, str(title.location().page()),
  ))
  ruled((1fr, auto, auto), ("Contents", "Verdict", "Page"), (left, left, right), cells.flatten())
}

#let show-block(data) = {
  if data.kind == "Verdict" { verdict(data) }
  else if data.kind == "Heading" { heading(level: 2, data.text) }
  else if data.kind == "Facts" {
    grid(columns: (27%, 73%), inset: (y: 2pt, right: 4pt), ..data.rows.map(((label, body)) => (text(fill: muted, label), body)).flatten())
  }
  else if data.kind == "Notes" and data.bulleted { list(..data.lines) }
  else if data.kind == "Notes" { data.lines.map(par).join() }
  else if data.kind == "Table" { listing(data) }
  else if data.kind == "Checks" { checks(data.lines) }
  else if data.kind == "Calculation" { block(breakable: data.derived.len() > 5, calculation(data)) }
  else if data.kind == "Maths" { maths(data.lines) }
  else if data.kind == "Contents" { contents() }
  else {
    block(breakable: false, spacing: 0.5em, {
      if data.title != "" { block(below: 0pt, text(fill: muted, data.title)) }
      image(bytes(data.svg), format: "svg", width: 178mm, alt: data.alt)
    })
  }
}

#let title-block(sheet) = {
  let data = sheet.title_block
  let firm = grid(
    columns: 2, column-gutter: 6pt, align: horizon,
    if data.logo != none { image(bytes(data.logo), format: "svg", height: 11mm) },
    text(size: 11pt, weight: "bold", fill: accent, data.company),
  )
  let has-firm = data.logo != none or data.company != ""
  grid(columns: (1fr, if has-firm { 40% } else { 0pt }), align: (left + bottom, right + bottom), heading(level: 1, sheet.title), firm)
  block(above: 0.6em, table(
    columns: (3fr, 3fr, 2fr, 2fr), stroke: hairline, inset: (x: 4pt, y: 4pt),
    ..data.fields.map(((label, body)) => [#text(size: 8pt, fill: muted, label) #h(2pt) #body]),
  ))
  data.notes.map(par).join()
}

// Page one is made a little smaller if that keeps it on one page.
#let one-page(body) = layout(room => {
  let height-at(by) = measure(block(width: room.width / by, body)).height * by
  let by = (1, 0.94, 0.88, 0.82, 0.76).find(by => height-at(by) <= room.height)
  if by in (none, 1) { body } else { shrunk(block(width: room.width / by, body), by) }
})

#for (index, sheet) in doc.sheets.enumerate() {
  let runs-on = sheet.appendix != "" and not sheet.wide
  let body = {
    [#metadata(sheet.running) <sheet>]
    if sheet.appendix != "" {
      heading(level: 2, sheet.appendix)
    } else {
      one-page({
        title-block(sheet)
        if index == 0 and sys.inputs.warning != "" { par(sys.inputs.warning) }
        sheet.page_one.map(show-block).join()
      })
      if sheet.page_one.len() > 0 and sheet.blocks.len() > 0 { pagebreak(weak: true) }
    }
    sheet.blocks.map(show-block).join()
  }
  if not runs-on { pagebreak(weak: true) }
  if sheet.wide { page(flipped: true, body) } else { body }
}
