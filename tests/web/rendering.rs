//! Rendering to a string, and what keeps text from becoming script.

use dacapo::prelude::*;
use dacapo::web::prelude::*;
use dacapo::web::render_to_string;

#[track_caller]
fn render(content: impl FnOnce(&mut Cx)) -> String {
    render_to_string(content).unwrap()
}

#[test]
fn controls_show_their_state_in_markup() {
    let markup = render(|cx| {
        html::input(cx).value("a\"b").required(true).disabled(false);
        html::input(cx).checkbox(&State::new(true));
        html::textarea(cx).value("\n</textarea>");
        html::select(cx).value("b").children(|cx| ["a", "b"].into_iter().for_each(|name| html::option(cx).text(name)));
    });
    let expected = concat!(
        r#"<input required="" value="a&quot;b"><input type="checkbox" checked>"#,
        "<textarea>\n\n&lt;/textarea&gt;</textarea><select><option>a</option><option selected>b</option></select>",
    );
    assert_eq!(markup, expected);
}

#[test]
fn void_elements_have_no_end_tag_and_svg_keeps_its_case() {
    let markup = render(|cx| {
        html::img(cx).attr("ALT", "x");
        svg::svg(cx).attr("viewBox", "0 0 1 1").children(|cx| drop(svg::linear_gradient(cx)));
    });
    assert_eq!(markup, r#"<img alt="x"><svg viewBox="0 0 1 1"><linearGradient></linearGradient></svg>"#);
}

#[test]
fn only_raw_html_is_not_escaped() {
    let markup = render(|cx| {
        html::p(cx).title("\"><b>").style("color", "red;top:0").text("<b>&");
        html::p(cx).dangerous_inner_html("<b>bold</b>");
    });
    let expected = r#"<p title="&quot;&gt;&lt;b&gt;" style="color:red\3b top:0;">&lt;b&gt;&amp;</p><p><b>bold</b></p>"#;
    assert_eq!(markup, expected);
}

#[test]
fn a_bad_name_fails_with_the_line_that_used_it() {
    #[track_caller]
    fn refused(content: impl FnOnce(&mut Cx)) {
        let failure = render_to_string(content).unwrap_err().to_string();
        assert!(failure.contains(file!()), "{failure}");
    }
    for tag in ["", "a b", "p><b", "script", "SCRIPT", "style", "base"] {
        refused(|cx| drop(html::element(cx, tag)));
        refused(|cx| drop(svg::element(cx, tag)));
    }
    for name in ["", "a=b", "x\"", "onclick", "OnLoad", "srcdoc", "style"] {
        refused(|cx| drop(html::div(cx).attr(name, "x")));
    }
    for name in ["innerHTML", "outerHTML", "onclick", "__proto__", "a.b"] {
        refused(|cx| drop(html::div(cx).property(name, "x")));
    }
    refused(|cx| drop(html::div(cx).style("top:0;left", 0)));
    refused(|cx| drop(html::div(cx).aria("label onclick", "x")));
}

#[test]
fn script_urls_go_nowhere() {
    for url in ["javascript:go()", " \u{1}JaVa\tScRi\npt:go()", "vbscript:go", "data:text/html,x"] {
        let markup = render(|cx| {
            html::a(cx).link(url);
            html::iframe(cx).src(url);
            html::button(cx).attr("formAction", url);
            svg::a(cx).attr("xlink:href", url);
            svg::element(cx, "animate").attr("values", format!("/;{url}"));
        });
        assert_eq!(markup.matches("\"about:invalid#blocked\"").count(), 5, "{markup}");
    }
    let markup = render(|cx| {
        html::img(cx).src("data:image/png,x");
        html::a(cx).href("/javascript:guide");
    });
    assert_eq!(markup, r#"<img src="data:image/png,x"><a href="/javascript:guide"></a>"#);
}

#[test]
fn a_float_is_written_as_it_displays() {
    let markup = dacapo::web::render_to_string(|cx| {
        html::p(cx).text(450.0_f32);
        text(cx, 1e-7);
    });
    assert_eq!(markup.unwrap(), "<p>450</p>0.0000001");
}
