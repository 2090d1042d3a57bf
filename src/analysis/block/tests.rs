//! Blocks that only a Rust caller can make; the commands' tests cover the rest.

use super::*;
use crate::analysis::Gap;

fn block(change: fn(&mut Block)) -> Block {
    let mut block = Block::new(vec![9.0, 11.0, 9.0, 11.0]);
    change(&mut block);
    block
}

#[test]
fn gaps_count_in_the_duration_but_not_in_the_moments() {
    let gaps = block(|block| block.gaps = vec![Gap::new(1, 1), Gap::new(3, 5), Gap::new(4, 2)]);
    let found = analyze(gaps, 1.0, &Options::default()).unwrap();
    assert_eq!((found.duration, found.missing, found.filled, found.stretches), (12.0, 8, 1, 2));
    assert_eq!((found.mean_speed, found.std_dev), (Some(10.0), Some(1.0)));
}

#[test]
fn odd_samples_give_a_failure_and_no_error() {
    for speeds in [vec![], vec![5.0; 8], vec![1.0, f64::NAN, 2.0], vec![-1.0, -2.0, -4.0]] {
        let found = analyze(Block::new(speeds), 1.0, &Options::default()).unwrap();
        assert!(found.failure.is_some() && found.gust_factor.is_none(), "{found:?}");
    }
}

#[test]
fn parts_that_do_not_fit_together_are_refused() {
    for (block, cause) in [
        (block(|block| block.v = Some(vec![1.0])), "one length"),
        (block(|block| block.w = Some(vec![1.0; 4])), "both horizontal"),
        (block(|block| block.platform = Some(Platform::default())), "three components"),
        (block(|block| block.gaps = vec![Gap::new(5, 1)]), "within the block"),
        (block(|block| block.gaps = vec![Gap::new(2, 1); 2]), "in order"),
        (block(|block| block.gaps = vec![Gap::new(2, u64::MAX)]), "too long"),
    ] {
        let error = analyze(block, 1.0, &Options::default()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let brief = Options { gust: Some(0.4), ..Options::default() };
    assert!(analyze(block(|_| ()), 1.0, &brief).is_err());
    assert!(analyze(block(|_| ()), 0.0, &Options::default()).is_err());
}
