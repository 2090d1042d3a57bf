//! `seawind analyze`: the statistics of each block of a record, beside the papers' predictions.

use clap::Args;

use super::input::{self, Input, Sampling};
use super::parsers::{exactly, positive};
use crate::analysis::block::{self, Block, Options, Platform};
use crate::analysis::gaps::{self, MAX_HELD};
use crate::cli::error::CliError;
use crate::input::Column;
use crate::input::parallel::queue::JobQueue;
use crate::input::record::{self, EvenSeries};
use crate::report::records::analyze::{AnalyzePage, Row};
use crate::wind::REFERENCE_HEIGHT;
use crate::wording::compact;

/// Every block's results are kept for the output. This many are a month of 26 s blocks.
const MAX_BLOCKS: usize = 100_000;
/// The most time steps in the blocks that are analysed at once, unless one block has more.
const STEPS_AT_ONCE: u64 = 2_000_000;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Analyze {
    /// A speed, or two or three components that are turned into the mean wind; by name or by
    /// number from 1
    #[arg(long, value_name = "U[,V[,W]]", value_delimiter = ',', required = true)]
    columns: Vec<String>,
    /// A vane's column, in degrees, that goes with one column of speeds
    #[arg(long, value_name = "COLUMN")]
    direction: Option<String>,
    /// Height of the instrument (m), for the predictions [default: 10]
    #[arg(long, value_name = "M", value_parser = positive)]
    height: Option<f64>,
    /// Length of a block (s) [default: the whole record]
    #[arg(long, value_name = "S", value_parser = positive)]
    block: Option<f64>,
    /// The time over which a gust is averaged (s) [default: 3, or one sample if that is longer]
    #[arg(long, value_name = "S", value_parser = positive)]
    gust: Option<f64>,
    /// Remove each block's linear trend
    #[arg(long)]
    detrend: bool,
    /// Replace spikes of over six standard deviations by the median around them
    #[arg(long)]
    despike: bool,
    /// Remove a platform's motion, given as columns of surge, sway, heave (m), roll, pitch, yaw
    /// (degrees); `-` for one that was not measured
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',', requires = "lever")]
    #[arg(allow_hyphen_values = true)]
    motion: Vec<String>,
    /// The instrument's place from the centre of that motion: forward, to port, up (m)
    #[arg(long, value_name = "X,Y,Z", value_delimiter = ',', requires = "motion")]
    #[arg(allow_hyphen_values = true)]
    lever: Vec<f64>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

impl Analyze {
    pub(super) fn run(self) -> Result<(), CliError> {
        self.check_columns()?;
        let mut series = EvenSeries::new(self.input.rows(&self.wanted())?, self.sampling.rate)?;
        let rate = series.rate();
        let options = Options {
            height: self.height.unwrap_or(REFERENCE_HEIGHT),
            gust: self.gust,
            fill: self.sampling.fill,
            despike: self.despike,
            detrend: self.detrend,
            keep_detail: self.input.destination.out.is_some(),
        };
        self.check_times(options.gust_at(rate), rate)?;
        let rows = self.analyze_blocks(&mut series, options.clone())?;
        let mut notes = series.finish()?;
        let (is_height_assumed, has_components) = (self.height.is_none(), self.columns.len() > 1);
        let page = AnalyzePage { rate, options, is_height_assumed, has_components, rows };
        notes.warnings.extend(page.warnings());
        input::print_notes(&notes);
        if page.rows.iter().all(|row| row.found.skewness.is_none()) {
            let cause = page.rows.iter().find_map(Row::note).unwrap_or_default();
            let remedy = "check --columns, and that a block holds samples that vary";
            return Err(self.input.error(cause, remedy));
        }
        self.input.publish(&page, "Wind", &notes)
    }

    /// Blocks are analysed on every core while the next ones are read.
    fn analyze_blocks(
        &self,
        series: &mut EvenSeries,
        mut options: Options,
    ) -> Result<Vec<Row>, CliError> {
        let rate = series.rate();
        let length = self.block.map(|block| (block * rate).round() as u64);
        let at_once = length.map_or(1, |length| STEPS_AT_ONCE / length) as usize;
        let (mut queue, mut rows, mut times) = (JobQueue::new(), Vec::new(), Vec::new());
        loop {
            while !queue.is_full(at_once)
                && let Some(read) = series.next_block(length)?
            {
                times.push(read.time);
                let (block, options) = (self.block_of(read), options.clone());
                self.check_size(&block, times.len(), rate)?;
                queue.push(move || block::analyze(block, rate, &options));
            }
            let Some(mut found) = queue.pop().transpose()? else { break };
            // Only the first block's detail is drawn, and keeping more would make memory grow.
            found.detail = found.detail.filter(|_| options.keep_detail);
            options.keep_detail &= found.detail.is_none();
            rows.push(Row { time: None, found });
        }
        for (row, time) in rows.iter_mut().zip(times) {
            row.time = time.and_then(|time| series.label(time));
        }
        Ok(rows)
    }

    /// `block` is the last of so many `blocks`.
    fn check_size(&self, block: &Block, blocks: usize, rate: f64) -> Result<(), CliError> {
        if blocks > MAX_BLOCKS {
            let refusal = format!("there are over {MAX_BLOCKS} blocks; give a longer --block");
            return Err(CliError::Usage(refusal));
        }
        let limit = gaps::fill_limit(self.sampling.fill, rate);
        let filled: u64 = block.gaps.iter().map(|gap| gap.missing).filter(|&n| n <= limit).sum();
        if block.u.len() as u64 + filled > MAX_HELD as u64 {
            let problem = format!(
                "has more than the limit of {MAX_HELD} samples in a block, with its gaps filled"
            );
            return Err(self.input.error(problem, "give a shorter --block or --fill"));
        }
        Ok(())
    }

    fn check_columns(&self) -> Result<(), CliError> {
        let usage = |text: &str| Err(CliError::Usage(text.to_owned()));
        match self.columns.len() {
            4.. => return usage("give --columns one speed, or two or three components"),
            2 | 3 if self.direction.is_some() => {
                return usage("--direction goes with one column of speeds");
            }
            1 | 2 if !self.motion.is_empty() => {
                return usage("--motion needs three components in --columns");
            }
            _ => {}
        }
        if !self.motion.is_empty() {
            exactly::<_, 6>(&self.motion, "--motion SURGE,SWAY,HEAVE,ROLL,PITCH,YAW")?;
            exactly::<_, 3>(&self.lever, "--lever X,Y,Z")?;
        }
        Ok(())
    }

    /// `gust` (s) is rounded to whole samples.
    fn check_times(&self, gust: f64, rate: f64) -> Result<(), CliError> {
        let step = compact(1.0 / rate, 6);
        let refusal = match self.block {
            _ if gust == 0.0 => format!("--gust is shorter than the {step} s between samples"),
            Some(block) if block * rate < 1.5 => {
                format!("--block must hold two samples of {step} s or more")
            }
            Some(block) if self.gust.is_some() && gust > block => {
                "--gust is longer than --block".to_owned()
            }
            _ => return Ok(()),
        };
        Err(CliError::Usage(refusal))
    }

    /// The components, then the vane or the motions that were measured.
    fn wanted(&self) -> Vec<Column> {
        let speeds = self.columns.iter().map(|name| Column::speed(name));
        let vane = self.direction.as_deref().map(Column::vane);
        let (length, angle) = (Column::length, Column::angle);
        let kinds: [fn(&str) -> Column; 6] = [length, length, length, angle, angle, angle];
        let motions = self.motions().zip(kinds).filter_map(|(name, kind)| name.map(kind));
        speeds.chain(vane).chain(motions).collect()
    }

    /// Assigns the columns, in the order of [`wanted`](Self::wanted), to the parts of a block.
    fn block_of(&self, read: record::RawBlock) -> Block {
        let mut columns = read.columns.into_iter();
        let mut next_if = |is_given: bool| if is_given { columns.next() } else { None };
        let [u, v, w] = [0, 1, 2].map(|axis| next_if(axis < self.columns.len()));
        let direction = next_if(self.direction.is_some());
        let platform = self.lever[..].try_into().ok().map(|lever| {
            let mut motions = self.motions().map(|name| next_if(name.is_some()));
            let [surge, sway, heave, roll, pitch, yaw] =
                std::array::from_fn(|_| motions.next().flatten());
            Platform { lever, surge, sway, heave, roll, pitch, yaw }
        });
        let (u, gaps, start) = (u.unwrap_or_default(), read.gaps, read.start);
        Block { u, v, w, direction, platform, gaps, start }
    }

    /// The column of each motion from surge to yaw, if it was measured.
    fn motions(&self) -> impl Iterator<Item = Option<&str>> {
        self.motion.iter().map(|name| Some(name.trim()).filter(|&name| name != "-"))
    }
}
