//! The times as an SVG dot plot on a logarithmic axis, with a panel for each table.

use crate::measure::Table;
use crate::process::Outcome;
use crate::report::seconds;

const LEFT: f64 = 230.0;
const RIGHT: f64 = 800.0;
const WIDTH: f64 = 1020.0;
const LINE: f64 = 22.0;
/// From Okabe and Ito's palette, which suits colour-blind readers.
const OUR_COLOURS: [&str; 5] = ["#0072b2", "#009e73", "#56b4e9", "#cc79a7", "#e69f00"];
const PEER_COLOURS: [&str; 2] = ["#d55e00", "#000000"];

struct Series<'a> {
    label: String,
    colour: &'static str,
    is_peer: bool,
    outcomes: Vec<&'a Outcome>,
}

impl Series<'_> {
    fn mark(&self, x: f64, y: f64, filled: bool) -> String {
        let fill = if filled { self.colour } else { "white" };
        let paint = format!("fill='{fill}' fill-opacity='0.85' stroke='{}'", self.colour);
        match self.is_peer {
            true => format!("<path d='M{x:.1} {y} m-6 0 l6 -6 6 6 -6 6 z' {paint}/>\n"),
            false => format!("<circle cx='{x:.1}' cy='{y}' r='4.5' {paint}/>\n"),
        }
    }
}

fn series(table: &Table) -> Vec<Series<'_>> {
    let (mut all, rows) = (Vec::new(), table.rows.iter());
    for job in 0..table.jobs.len() {
        for at in 0..table.threads.len() {
            all.push(Series {
                label: table.label(job, at),
                colour: OUR_COLOURS[all.len() % OUR_COLOURS.len()],
                is_peer: false,
                outcomes: rows.clone().map(|row| &row.ours[job][at]).collect(),
            });
        }
    }
    all.extend(table.peers.iter().enumerate().map(|(at, &peer)| Series {
        label: format!("{peer:?}"),
        colour: PEER_COLOURS[peer as usize],
        is_peer: true,
        outcomes: rows.clone().map(|row| &row.peers[at]).collect(),
    }));
    all
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!(
        "<text x='{x:.1}' y='{}' text-anchor='{anchor}'>{words}</text>\n",
        y + 4.0
    )
}

pub fn svg(tables: &[Table], limit: f64) -> String {
    let panels: Vec<_> = tables.iter().map(series).collect();
    let outcomes = panels.iter().flatten().flat_map(|series| &series.outcomes);
    let least = outcomes
        .filter_map(|o| seconds(o, limit))
        .fold(limit / 10.0, f64::min);
    let (low, high) = (least.log10().floor(), limit.log10().ceil());
    let x = |power: f64| LEFT + (RIGHT - LEFT) * (power - low) / (high - low);
    let (mut body, mut top) = (String::new(), LINE);
    for (table, series) in tables.iter().zip(&panels) {
        let y = |row: usize| top + LINE * (row + 1) as f64;
        let bottom = y(table.rows.len()) - LINE / 2.0;
        let title = text(12.0, top, "start", table.task.name());
        body += &format!("<g font-weight='bold'>{title}</g>\n");
        for power in low as i32..=high as i32 {
            let (x, start) = (x(power.into()), top + LINE / 2.0);
            body += &format!("<path d='M{x:.1} {start} V{bottom}' stroke='#ccc'/>\n");
            let (shift, unit) = if power < 0 { (3, "ms") } else { (0, "s") };
            body += &text(
                x,
                top,
                "middle",
                &format!("{} {unit}", 10f64.powi(power + shift)),
            );
        }
        for (at, row) in table.rows.iter().enumerate() {
            body += &format!("<path d='M{LEFT} {} H{RIGHT}' stroke='#eee'/>\n", y(at));
            body += &text(LEFT - 12.0, y(at), "end", &row.name);
        }
        for (position, series) in series.iter().enumerate() {
            for (at, outcome) in series.outcomes.iter().enumerate() {
                if let Some(seconds) = seconds(outcome, limit) {
                    body += &series.mark(x(seconds.log10()), y(at), outcome.is_ok());
                }
            }
            body += &series.mark(RIGHT + 28.0, y(position), true);
            body += &text(RIGHT + 42.0, y(position), "start", &series.label);
        }
        body += &text(RIGHT + 22.0, y(series.len()), "start", "hollow: time-out");
        top = y(table.rows.len().max(series.len() + 1)) + LINE / 2.0;
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {top}' \
         font-family='sans-serif' font-size='13'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{body}</svg>\n"
    )
}
