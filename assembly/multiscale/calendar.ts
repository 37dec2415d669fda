// What the calendar says of the next day. Companies report, and agencies publish, on the same weekday as a quarter or a
// year before, and some markets sleep at weekends. The next day is known only as the one after the last row's date.
import { F64s, I32s } from "../memory";
import { Average } from "./average";

const QUARTER: f64 = 91;
/** How many quarters back each echo lies, its weight, and whether it counts as yearly (0), or as of the last year's or the year before's quarters. */
const QUARTERS: StaticArray<i32> = [4, 8, 12, 16, 1, 2, 3, 5, 6, 7];
const WEIGHTS: StaticArray<f64> = [1, 0.6, 0.36, 0.216, 1, 1, 1, 1, 1, 1];
const GROUPS: StaticArray<i32> = [0, 0, 0, 0, 1, 1, 1, 2, 2, 2];
export const ECHO_TERMS = 3;
/** The weekday's own excess size, and a mark for each of Monday to Friday. */
export const WEEKDAY_TERMS = 6;

/** 0 for Monday, from the days since 1970-01-01. */
@inline function weekdayOf(date: f64): i32 {
  return (((<i32>date + 3) % 7) + 7) % 7;
}

@final
export class Calendar {
  private surprises: F64s;
  /** By echo: the row after the one that is dated so many quarters before the last. */
  private rows: I32s = I32s.zeros(QUARTERS.length);
  private usualSize: Average = new Average(256);
  /** By the weekday of the row before. */
  private excess: StaticArray<Average> = new StaticArray<Average>(7);

  constructor(private dates: F64s, count: i32) {
    this.surprises = F64s.zeros(count);
    for (let day = 0; day < 7; day++) this.excess[day] = new Average(100, 25);
  }

  /** Takes in day t: its surprise, which has a mean of about 0, and its size against the forecast. */
  add(t: i32, surprise: f64, size: f64): void {
    this.surprises[t] = surprise;
    this.usualSize.add(size);
    if (t > 0) this.excess[weekdayOf(this.dates[t - 1])].add(size - this.usualSize.value);
  }

  /** Writes the terms of day t, over zeros. */
  write(t: i32, terms: F64s): void {
    const dates = this.dates, last = dates[t - 1];
    for (let k = 0; k < QUARTERS.length; k++) {
      const then = last - QUARTER * QUARTERS[k];
      if (then < dates[0]) continue;
      let row = this.rows[k];
      while (dates[row] <= then) row++;
      this.rows[k] = row;
      terms[GROUPS[k]] += WEIGHTS[k] * this.surprises[row];
    }
    const weekday = weekdayOf(last);
    terms[ECHO_TERMS] = 5 * this.excess[weekday].value;
    for (let day = 0; day < 5; day++) terms[ECHO_TERMS + 1 + day] = (day == weekday ? 1 : 0) - 0.2;
  }
}
