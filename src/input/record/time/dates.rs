//! Dates as days from a record's first, while the order of day and month is still being learnt.

use crate::input::values::timestamp::{Date, DateOrder};

#[derive(Clone)]
pub(crate) struct DateResolver {
    /// The orders that every date so far allows.
    orders: Vec<DateOrder>,
    first: Option<Date>,
    last: Option<(Date, i32)>,
    /// Some date could be read in more than one way.
    open: bool,
}

pub(crate) enum DateError {
    NoSuchDate,
    Ambiguous,
}

impl DateResolver {
    /// `sample` holds dates from the start of the record.
    pub(crate) fn new(given: Option<DateOrder>, sample: &[Date]) -> Self {
        let all = || vec![DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
        let mut orders = given.map_or_else(all, |order| vec![order]);
        let valid = |order| sample.iter().filter(|date| date.days(order).is_some()).count();
        let most = orders.iter().map(|&order| valid(order)).max();
        orders.retain(|&order| Some(valid(order)) == most);
        let open = sample.iter().any(|date| matches!(date, Date::Ambiguous(_)));
        Self { orders, first: None, last: None, open }
    }

    /// Days from the first date. `has_clock` is false for rows that are whole days apart.
    #[inline]
    pub(crate) fn days(&mut self, date: Date, has_clock: bool) -> Result<i32, DateError> {
        match self.last {
            Some((last, days)) if last == date => Ok(days),
            _ => self.advance_to(date, has_clock),
        }
    }

    #[cold]
    fn advance_to(&mut self, date: Date, has_clock: bool) -> Result<i32, DateError> {
        let first = self.first.unwrap_or(date);
        let candidate = |&order: &DateOrder| Some((order, date.days(order)? - first.days(order)?));
        let mut candidates: Vec<(DateOrder, i32)> =
            self.orders.iter().filter_map(candidate).collect();
        // A clock that runs past midnight comes to the next day, not to the next month.
        let before = self.last.map_or(0, |(_, days)| days);
        let is_next = |&(_, days): &(DateOrder, i32)| (days - before).abs() == 1;
        if has_clock && candidates.iter().any(is_next) {
            candidates.retain(is_next);
        }
        let &(_, days) = candidates.first().ok_or(DateError::NoSuchDate)?;
        if candidates.iter().any(|&(_, other)| other != days) {
            return Err(DateError::Ambiguous);
        }
        self.orders = candidates.into_iter().map(|(order, _)| order).collect();
        (self.first, self.last) = (Some(first), Some((date, days)));
        Ok(days)
    }

    /// The first date in days from 1970, if it is known.
    pub(crate) fn origin(&self) -> Option<i32> {
        let first = self.first?;
        let days = first.days(self.orders[0]);
        days.filter(|_| self.orders.iter().all(|&order| first.days(order) == days))
    }

    /// A note on how ambiguous dates were read.
    pub(crate) fn describe(&self) -> Option<&'static str> {
        self.open.then(|| match (self.origin(), self.orders[0]) {
            (None, _) => {
                "the date may have its day or its month first, which changes no result; times are \
                 shown without it, unless --dates gives the order"
            }
            (_, DateOrder::Dmy) => "dates have the day first",
            (_, DateOrder::Mdy) => "dates have the month first",
            (_, DateOrder::Ymd) => "dates have the year first",
        })
    }
}
