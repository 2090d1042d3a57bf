//! LaTeX as MathML, which browsers typeset with no script or download.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use crate::report::format::text::xml;

/// The formula typeset or, if it cannot be, its LaTeX as text.
pub(super) fn html(latex: &str, display_mode: DisplayMode) -> String {
    mathml(latex, display_mode)
        .unwrap_or_else(|| format!("<code class=\"latex\">{}</code>", xml(latex)))
}

fn mathml(latex: &str, display_mode: DisplayMode) -> Option<String> {
    let storage = Storage::new();
    // The writer puts a parser's error into its output and returns Ok, so it is looked for first.
    let events: Vec<_> = Parser::new(latex, &storage).collect();
    if events.iter().any(Result::is_err) {
        return None;
    }
    let mut mathml = String::new();
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    push_mathml(&mut mathml, events.into_iter(), config).ok()?;
    // The writer leaves this operator unescaped.
    Some(mathml.replace("><</", ">&lt;</"))
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

    use super::*;
    use crate::audit::fixtures::load;
    use crate::audit::fixtures::project::Variant;
    use crate::audit::fixtures::store::Store;
    use crate::audit::formula::functions::{FORMS, FUNCTIONS};
    use crate::audit::formula::latex::symbol;
    use crate::audit::formula::{self, Callee, Expr, Literal};
    use crate::audit::numbers::printed::Printed;

    #[test]
    fn what_cannot_be_typeset_is_shown_as_text() {
        assert!(html(r"\frac{a}{b}", DisplayMode::Block).contains("<mfrac>"));
        let broken = html(r"\nonsense{<b>}", DisplayMode::Block);
        assert_eq!(broken, r#"<code class="latex">\nonsense{&lt;b&gt;}</code>"#);
    }

    #[test]
    fn a_comparison_is_escaped() {
        let typeset = html(r"a \lt b", DisplayMode::Inline);
        assert!(typeset.contains("&lt;"), "{typeset}");
    }

    #[test]
    fn every_function_form_and_notation_is_typeset() {
        let call = |name: &str, count, callee| {
            let text = format!("{name}({})^2", vec!["x_1"; count].join(", "));
            let mut tree = formula::parse(&text).unwrap();
            let Expr::Call(call) = &mut tree.children_mut()[0] else { panic!("{text}") };
            call.callee = callee;
            tree
        };
        let functions =
            FUNCTIONS.iter().map(|f| call(f.name, *f.arity().start(), Callee::Function(f)));
        let forms =
            FORMS.iter().map(|form| call(form.0, form.2.split(',').count(), Callee::Form(form.1)));
        let numbers = ["1.23(4)e-3", "≥5%", "<2‰", "-¾"].map(|text| {
            Expr::Number(Literal { printed: Printed::parse(text).unwrap(), rounded: true })
        });
        for tree in functions.chain(forms).chain(numbers) {
            let latex = formula::latex::typeset(&tree, &|_| None);
            assert!(mathml(&latex, DisplayMode::Block).is_some(), "{latex}");
        }
    }

    #[test]
    fn every_built_in_relation_is_typeset() {
        let store = Store::Folder(PathBuf::from(env!("CARGO_MANIFEST_DIR")));
        let project = load::project(&store, &crate::papers::registry()).unwrap();
        assert!(project.relations.len() > 50);
        for shown in &project.shown {
            for latex in shown.spec.corrected.iter().chain([&shown.spec.latex]) {
                assert!(mathml(latex, DisplayMode::Block).is_some(), "{}: {latex}", shown.meta.id);
            }
            let code = shown.spec.code.as_deref().unwrap_or("Cargo.toml");
            assert!(store.read(code).unwrap().is_some(), "{code}");
        }
        for relation in &project.relations {
            let forms = [Variant::AsPrinted, Variant::Corrected]
                .map(|variant| project.latex(relation.formula.get(variant), variant));
            let valid = relation.valid.map(|valid| project.latex(valid, Variant::Corrected));
            let names = relation.spec.symbols.keys().chain([&relation.spec.result.symbol]);
            for latex in forms.into_iter().chain(valid).chain(names.map(|name| symbol(name))) {
                let typeset = mathml(&latex, DisplayMode::Block);
                assert!(typeset.is_some(), "{}: {latex}", relation.meta.id);
            }
        }
    }
}
