//! The plots in `docs/` are those that the code draws now.

#[path = "../examples/plot_curves/figures.rs"]
mod figures;
#[path = "../examples/plot_curves/svg.rs"]
mod svg;

use std::fs;
use std::path::Path;

/// Coordinates have one decimal, which another platform's maths may round the other way.
fn looks_the_same(a: &str, b: &str) -> bool {
    let [a, b] =
        [a, b].map(|svg| svg.split(['"', ' ', '\r', '\n']).filter(|word| !word.is_empty()).collect::<Vec<_>>());
    let are_near =
        |a: &str, b: &str| matches!((a.parse::<f64>(), b.parse::<f64>()), (Ok(a), Ok(b)) if (a - b).abs() < 0.15);
    a.len() == b.len() && a.iter().zip(b).all(|(&a, b)| a == b || are_near(a, b))
}

#[test]
fn the_plots_are_current_and_shown() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let page = fs::read_to_string(docs.join("motion.md")).unwrap();
    for (name, panels) in figures::all().unwrap() {
        let stored = fs::read_to_string(docs.join("plots").join(name)).unwrap();
        assert!(
            looks_the_same(&stored, &svg::draw(&panels)),
            "{name} is out of date; run `cargo run --example plot_curves -- docs/plots`"
        );
        assert!(page.contains(&format!("(plots/{name})")), "the page does not show {name}");
    }
}

#[test]
fn every_curve_stays_inside_its_axes() {
    for panel in figures::all().unwrap().into_iter().flat_map(|(_, panels)| panels) {
        let [least, most] = panel.y.range;
        for line in panel.lines {
            assert!(line.points.iter().all(|[_, y]| (least..=most).contains(y)), "{}: {}", panel.title, line.label);
        }
    }
}

#[test]
fn only_the_last_digit_may_differ() {
    let plot = r#"<polyline points="56.0 99.9"/>"#;
    assert!(looks_the_same(plot, &plot.replace("99.9", "100.0")));
    for other in ["100.1", "99.9 1.0", "NaN"] {
        assert!(!looks_the_same(plot, &plot.replace("99.9", other)));
    }
}
