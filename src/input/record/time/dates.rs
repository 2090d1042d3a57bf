//! Dates as days from a record's first, while the order of day and month is still being learnt.

use crate::input::values::timestamp::{Date, DateOrder};

#[derive(Clone)]
pub(crate) struct Calendar {
    /// The readings that every date so far allows.
    orders: Vec<DateOrder>,
    first: Option<Date>,
    last: Option<(Date, i32)>,
    /// Some date could be read in more than one way.
    open: bool,
}

pub(crate) enum Fault {
    NoSuchDate,
    Ambiguous,
}

impl Calendar {
    /// `sample` are dates from the start of the record.
    pub(crate) fn new(given: Option<DateOrder>, sample: &[Date]) -> Self {
        let all = || vec![DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
        let mut orders = given.map_or_else(all, |order| vec![order]);
        let valid = |order| sample.iter().filter(|date| date.days(order).is_some()).count();
        let most = orders.iter().map(|&order| valid(order)).max();
        orders.retain(|&order| Some(valid(order)) == most);
        let open = sample.iter().any(|date| matches!(date, Date::Open(_)));
        Self { orders, first: None, last: None, open }
    }

    /// Days from the first date. `has_clock` tells rows within a day from rows of whole days.
    #[inline]
    pub(crate) fn days(&mut self, date: Date, has_clock: bool) -> Result<i32, Fault> {
        match self.last {
            Some((last, days)) if last == date => Ok(days),
            _ => self.turn_to(date, has_clock),
        }
    }

    #[cold]
    fn turn_to(&mut self, date: Date, has_clock: bool) -> Result<i32, Fault> {
        let first = self.first.unwrap_or(date);
        let reading = |&order: &DateOrder| Some((order, date.days(order)? - first.days(order)?));
        let mut readings: Vec<(DateOrder, i32)> = self.orders.iter().filter_map(reading).collect();
        // A clock that runs past midnight comes to the next day, not to the next month.
        let before = self.last.map_or(0, |(_, days)| days);
        let is_next = |&(_, days): &(DateOrder, i32)| (days - before).abs() == 1;
        if has_clock && readings.iter().any(is_next) {
            readings.retain(is_next);
        }
        let &(_, days) = readings.first().ok_or(Fault::NoSuchDate)?;
        if readings.iter().any(|&(_, other)| other != days) {
            return Err(Fault::Ambiguous);
        }
        self.orders = readings.into_iter().map(|(order, _)| order).collect();
        (self.first, self.last) = (Some(first), Some((date, days)));
        Ok(days)
    }

    /// The first date in days from 1970, if it is known.
    pub(crate) fn origin(&self) -> Option<i32> {
        let first = self.first?;
        let days = first.days(self.orders[0]);
        days.filter(|_| self.orders.iter().all(|&order| first.days(order) == days))
    }

    /// How dates that their spelling leaves open were read.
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
