//! `schema`: the fixture format, for editors.

use schemars::generate::SchemaSettings;

use crate::audit::fixtures::spec::Fixture;
use crate::report::audit::json;

/// In draft 7, which editors' YAML support reads best.
pub(super) fn text() -> String {
    let schema = SchemaSettings::draft07().into_generator().into_root_schema_for::<Fixture>();
    json::text(schema.as_value())
}
