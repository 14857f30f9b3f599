//! Line charts, side by side, as SVG.

/// Middle tones on no background, which show on light and dark pages alike.
const INK: &str = "#747d88";
/// Each colour has its dashes, for readers who cannot tell the colours apart.
const PENS: [(&str, &str); 4] = [("#2f81f7", "none"), ("#d9730d", "7 3"), ("#1f9d55", "2 2"), ("#b765e0", "9 3 2 3")];

const PANEL_WIDTH: usize = 280;
const LEFT: f32 = 60.0;
const RIGHT: f32 = 262.0;
const TOP: f32 = 32.0;
const BOTTOM: f32 = 192.0;
const LEGEND_TOP: usize = 246;
const LEGEND_ROW: usize = 18;

pub(crate) struct Panel {
    pub(crate) title: &'static str,
    pub(crate) x: Scale,
    pub(crate) y: Scale,
    pub(crate) lines: Vec<Line>,
}

#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) label: &'static str,
    pub(crate) range: [f32; 2],
    pub(crate) ticks: &'static [f32],
}

pub(crate) struct Line {
    pub(crate) label: String,
    pub(crate) points: Vec<[f32; 2]>,
}

impl Scale {
    fn place(self, number: f32, from: f32, to: f32) -> f32 {
        let [least, most] = self.range;
        from + (to - from) * (number - least) / (most - least)
    }
}

pub(crate) fn draw(panels: &[Panel]) -> String {
    let rows = panels.iter().map(|panel| panel.lines.len()).max().unwrap_or(0);
    let (width, height) = (PANEL_WIDTH * panels.len(), LEGEND_TOP + LEGEND_ROW * rows);
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    let style = format!(r#"font-family="sans-serif" font-size="12" text-anchor="middle" fill="{INK}""#);
    let mut tags = vec![format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>"#)];
    for (index, panel) in panels.iter().enumerate() {
        tags.push(format!(r#"<g transform="translate({})">"#, index * PANEL_WIDTH));
        draw_axes(panel, &mut tags);
        draw_lines(panel, &mut tags);
        tags.push("</g>".into());
    }
    tags.join("\n") + "\n</svg>\n"
}

fn draw_axes(Panel { title, x, y, .. }: &Panel, tags: &mut Vec<String>) {
    let (centre, middle) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0);
    tags.push(format!(r#"<text x="{centre}" y="20" font-size="13" font-weight="bold">{title}</text>"#));
    tags.push(format!(r#"<text x="{centre}" y="{}">{}</text>"#, BOTTOM + 33.0, x.label));
    tags.push(format!(r#"<text transform="translate(13 {middle}) rotate(-90)">{}</text>"#, y.label));
    let grid = |path: String| format!(r#"<path d="{path}" stroke="{INK}" stroke-opacity="0.3"/>"#);
    for &tick in x.ticks {
        let at = x.place(tick, LEFT, RIGHT);
        tags.push(grid(format!("M {at:.1} {TOP} V {BOTTOM}")));
        tags.push(format!(r#"<text x="{at:.1}" y="{}">{tick}</text>"#, BOTTOM + 17.0));
    }
    for &tick in y.ticks {
        let at = y.place(tick, BOTTOM, TOP);
        tags.push(grid(format!("M {LEFT} {at:.1} H {RIGHT}")));
        tags.push(format!(r#"<text x="{}" y="{:.1}" text-anchor="end">{tick}</text>"#, LEFT - 6.0, at + 4.0));
    }
}

fn draw_lines(Panel { x, y, lines, .. }: &Panel, tags: &mut Vec<String>) {
    for (row, (line, (color, dashes))) in lines.iter().zip(PENS.iter().cycle()).enumerate() {
        let pen = format!(r#"fill="none" stroke="{color}" stroke-width="2" stroke-dasharray="{dashes}""#);
        let place = |&[a, b]: &[f32; 2]| format!("{:.1} {:.1}", x.place(a, LEFT, RIGHT), y.place(b, BOTTOM, TOP));
        let points: Vec<_> = line.points.iter().map(place).collect();
        tags.push(format!(r#"<polyline {pen} stroke-linejoin="round" points="{}"/>"#, points.join(" ")));
        let at = LEGEND_TOP + LEGEND_ROW * row;
        tags.push(format!(r#"<path {pen} d="M {LEFT} {} h 26"/>"#, at - 4));
        tags.push(format!(r#"<text x="{}" y="{at}" text-anchor="start">{}</text>"#, LEFT + 33.0, line.label));
    }
}
