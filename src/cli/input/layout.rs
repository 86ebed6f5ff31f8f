//! A table's separator, its width and its heading, judged from its first lines.

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::lines::LONGEST;
use super::without_comment;
use crate::base::{Error, Result, quoted};
use crate::notation::number::trim;

/// The cells of one row.
pub(super) struct Record {
    pub(super) line: u64,
    pub(super) cells: Vec<Vec<u8>>,
    /// The text of its last line.
    pub(super) raw: Vec<u8>,
}

impl Record {
    /// The cell as text. Headings in a legacy code page are most often Windows-1252.
    pub(super) fn text(&self, index: usize) -> String {
        let bytes = self.cells.get(index).map_or(&[][..], Vec::as_slice);
        let legacy = || encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0;
        trim(&std::str::from_utf8(bytes).map_or_else(|_| legacy(), Into::into)).into()
    }

    /// How many cells there are, without the empty ones at the end.
    pub(super) fn width(&self) -> usize {
        (0..self.cells.len())
            .rfind(|&index| !self.text(index).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Whether the cell is meant as a number, be it a good one or not.
    pub(super) fn is_numeric(&self, index: usize) -> bool {
        let text = self.text(index);
        let words =
            text.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().count() > 1);
        let digits = text.trim_start_matches(['"', '\'', '(', '+', '-', '−', '.', ' ']);
        digits.starts_with(|c: char| c.is_ascii_digit())
            && (words.count() == 0 || digits.starts_with("0x"))
    }

    fn columns_named(&self, name: &str) -> Vec<usize> {
        let plain =
            |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        let is_named = |&index: &usize| plain(self.text(index).trim_matches('"')) == plain(name);
        (0..self.cells.len()).filter(is_named).collect()
    }
}

/// Cuts lines into records. A quoted cell may run over several lines.
pub(super) struct Splitter {
    /// A space stands for any run of blanks, as in a b-file; a line feed for a single column.
    pub(super) separator: u8,
    parser: csv_core::Reader,
    /// The line on which the record in hand began, with its text and the ends of its cells so far.
    open: Option<(u64, Vec<u8>, Vec<usize>)>,
}

impl Splitter {
    pub(super) fn new(separator: u8) -> Self {
        let delimiter = if separator == b'\n' { 0 } else { separator };
        Self { separator, parser: ReaderBuilder::new().delimiter(delimiter).build(), open: None }
    }

    /// The line on which a quote was opened that is not closed.
    pub(super) fn unclosed(&self) -> Option<u64> {
        self.open.as_ref().map(|open| open.0)
    }

    pub(super) fn is_overlong(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.1.len() > LONGEST)
    }

    /// The record that this line ends, if any. Comments and empty rows are dropped.
    pub(super) fn push(&mut self, line: u64, raw: &[u8]) -> Option<Record> {
        // A row may start with '#' where that is a heading, as in `#,n`.
        let is_heading = raw.starts_with(&[b'#', self.separator]) && self.separator != b' ';
        let content = without_comment(raw);
        if self.open.is_none() && content.is_none() && !is_heading {
            return None;
        }
        let record = if self.separator == b' ' {
            let text = String::from_utf8_lossy(content?);
            Record {
                line,
                cells: text.split_whitespace().map(Into::into).collect(),
                raw: raw.into(),
            }
        } else {
            let (line, mut text, mut ends) =
                self.open.take().unwrap_or((line, Vec::new(), Vec::new()));
            let (had_text, had_ends) = (text.len(), ends.len());
            text.resize(had_text + raw.len() + 2, 0);
            ends.resize(
                had_ends
                    + raw.iter().filter(|&&byte| byte == self.separator || byte == 0).count()
                    + 2,
                0,
            );
            let input = [raw, b"\n"].concat();
            let (result, _, new_text, new_ends) =
                self.parser.read_record(&input, &mut text[had_text..], &mut ends[had_ends..]);
            text.truncate(had_text + new_text);
            ends.truncate(had_ends + new_ends);
            if result != ReadRecordResult::Record {
                self.open = Some((line, text, ends));
                return None;
            }
            let starts = [0].into_iter().chain(ends.iter().copied());
            Record {
                line,
                cells: starts.zip(&ends).map(|(start, &end)| text[start..end].into()).collect(),
                raw: raw.into(),
            }
        };
        (record.width() > 0).then_some(record)
    }
}

/// Where the wanted column is.
pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) index: usize,
    /// How many cells a row should have.
    pub(super) width: usize,
    /// The line of the heading, if the column was found by name.
    pub(super) heading: Option<u64>,
}

/// The sample cut by one separator.
struct Cut {
    separator: u8,
    records: Vec<Record>,
    /// The commonest number of cells, and how many records have it.
    width: usize,
    agreeing: usize,
}

impl Cut {
    fn new(separator: u8, sample: &[(u64, Vec<u8>)]) -> Self {
        let mut splitter = Splitter::new(separator);
        let records: Vec<_> =
            sample.iter().filter_map(|(line, text)| splitter.push(*line, text)).collect();
        let agreeing =
            |width: usize| records.iter().filter(|record| record.cells.len() == width).count();
        let width = records
            .iter()
            .map(|record| record.cells.len())
            .max_by_key(|&width| agreeing(width))
            .unwrap_or(1);
        Self { separator, width, agreeing: agreeing(width), records }
    }

    /// Whether this separator makes a table. Blanks do not if they stand inside a number.
    fn is_table(&self) -> bool {
        let splits_number = |record: &Record| {
            let is_piece = |cell: &Vec<u8>| {
                matches!(cell[..], [b'+' | b'-' | b'*' | b'/' | b'^'] | [b'0', _, _])
            };
            record.is_numeric(0) && record.cells.get(1).is_some_and(is_piece)
        };
        let is_split = self.separator == b' '
            && self
                .records
                .iter()
                .all(|r| r.cells.len() < 2 || !r.is_numeric(0) || splits_number(r));
        self.width > 1 && !is_split
    }

    /// The first row that names the column, preferring one as wide as the table to a title.
    fn heading(&self, name: &str) -> Option<&Record> {
        let mut named = self.records.iter().filter(|record| !record.columns_named(name).is_empty());
        let first = named.clone().next().filter(|_| self.separator != b' ');
        named.find(|record| record.width() == self.width).or(first)
    }
}

/// Finds `column`, a name or a number from 1.
pub(super) fn find(column: &str, sample: &[(u64, Vec<u8>)], stated: Option<u8>) -> Result<Layout> {
    let separators = stated.map_or(b"\t;,|".to_vec(), |separator| vec![separator]);
    let mut cuts: Vec<Cut> =
        separators.iter().map(|&separator| Cut::new(separator, sample)).collect();
    cuts.retain(Cut::is_table);
    cuts.sort_by_key(|cut| std::cmp::Reverse(cut.agreeing));
    cuts.extend(Some(Cut::new(b' ', sample)).filter(Cut::is_table));
    // Failing all those, there is a single column.
    cuts.push(Cut::new(b'\n', sample));

    if column.bytes().all(|byte| byte.is_ascii_digit()) {
        let Cut { separator, width, ref records, .. } = cuts[0];
        let widest = records.iter().map(|record| record.cells.len()).max().unwrap_or(usize::MAX);
        return match column.parse::<usize>() {
            Ok(0) => Err(Error::invalid("columns are numbered from 1")),
            Ok(number) if number <= widest => {
                Ok(Layout { separator, index: number - 1, width: width.max(number), heading: None })
            }
            _ => Err(Error::invalid(format!(
                "there is no column {}: the table has {width}",
                quoted(column)
            ))),
        };
    }
    let Some((cut, heading)) = cuts.iter().find_map(|cut| Some((cut, cut.heading(column)?))) else {
        let heading = cuts[0].records.iter().find(|record| record.cells.len() == cuts[0].width);
        let names: Vec<_> = heading
            .iter()
            .flat_map(|row| (0..row.width().min(20)).map(|i| quoted(&row.text(i))))
            .collect();
        let found = if names.is_empty() {
            "the input is empty".into()
        } else {
            format!("the first row has {}", names.join(", "))
        };
        return Err(Error::invalid(format!("no column is named {}; {found}", quoted(column))));
    };
    match heading.columns_named(column)[..] {
        [index] => Ok(Layout {
            separator: cut.separator,
            index,
            width: heading.cells.len(),
            heading: Some(heading.line),
        }),
        _ => Err(Error::invalid(format!(
            "more than one column is named {}; give its number",
            quoted(column)
        ))),
    }
}
