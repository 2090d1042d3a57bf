//! One table of text, laid out for a terminal, Markdown or CSV.

use super::text;

/// Cells are plain text; each layout escapes them as it must.
#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        let mut cells: Vec<String> = cells.into_iter().map(Into::into).collect();
        cells.resize(self.header.len(), String::new());
        self.rows.push(cells);
    }

    pub(crate) fn without_empty_columns(self) -> Self {
        let is_used: Vec<bool> = (0..self.header.len())
            .map(|column| self.rows.iter().any(|row| !row[column].is_empty()))
            .collect();
        let keep = |cells: Vec<String>| {
            cells
                .into_iter()
                .zip(&is_used)
                .filter_map(|(cell, used)| used.then_some(cell))
                .collect()
        };
        Self { header: keep(self.header), rows: self.rows.into_iter().map(keep).collect() }
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.header).chain(&self.rows)
    }

    fn is_numeric(&self, column: usize) -> bool {
        let mut cells = self.rows.iter().map(|row| row[column].trim_end_matches('%'));
        cells.all(|cell| matches!(cell, "" | "-") || cell.parse::<f64>().is_ok())
    }

    /// Columns aligned with spaces, numbers to the right.
    pub(crate) fn terminal(&self) -> String {
        let layout: Vec<(usize, bool)> = (0..self.header.len())
            .map(|column| {
                let width = self.lines().map(|line| line[column].chars().count()).max();
                (width.unwrap_or(0), self.is_numeric(column))
            })
            .collect();
        let pad = |(cell, &(width, numeric)): (&String, &(usize, bool))| {
            let cell = text::one_line(cell);
            if numeric { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
        };
        self.lines()
            .map(|line| line.iter().zip(&layout).map(pad).collect::<Vec<_>>().join("  "))
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect()
    }

    pub(crate) fn markdown(&self) -> String {
        self.markdown_with(text::markdown)
    }

    /// For cells that are Markdown already, such as links.
    pub(crate) fn markdown_unescaped(&self) -> String {
        self.markdown_with(str::to_owned)
    }

    fn markdown_with(&self, escape: fn(&str) -> String) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let escaped = |cells: &Vec<String>| line(cells.iter().map(|cell| escape(cell)).collect());
        let rule = (0..self.header.len())
            .map(|column| if self.is_numeric(column) { "-:" } else { "-" }.to_owned())
            .collect();
        escaped(&self.header) + &line(rule) + &self.rows.iter().map(escaped).collect::<String>()
    }

    pub(crate) fn csv(&self) -> Vec<u8> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for line in self.lines() {
            // Rows of one length, written to memory: nothing can fail.
            let _ = writer.write_record(line.iter().map(|cell| text::spreadsheet(cell)));
        }
        writer.into_inner().unwrap_or_default()
    }
}
