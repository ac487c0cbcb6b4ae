using Timetabling.Model.Definitions;

namespace Timetabling.Model.Rules;

/// <summary>The definitions of the rules on the days of a list of events. They are those of ITC 2019.</summary>
internal static class DaysKinds
{
    /// <summary>Too long a day is counted in these, rounded up. They are ITC 2019's slots.</summary>
    public const int LoadStepMinutes = 5;

    public static DaysKind MaxWeekdays { get; } =
        new(
            "max_weekdays",
            "They are spread over too many days",
            "Some events use at most so many days of the week between them.",
            new RuleParameter("count", Least: 0, Most: 7, Default: null, "The most days.")
        )
        {
            Excess = (times, values, _) => Math.Max(0, times.SelectMany(time => time.Days).Distinct().Count() - values[0]),
            IsAveraged = false,
            Sentence = (events, values) => $"{events} on at most {Phrases.Count(values[0], "day")}",
        };

    public static DaysKind MaxDayLoad { get; } =
        new(
            "max_day_load",
            "They take up too much of a day",
            "Some events last at most so many minutes of any day between them.",
            RuleParameter.Minutes("The most time in a day.")
        )
        {
            Excess = (times, values, weeks) =>
                SumOverDates(times, weeks, date => LoadSteps(date.Sum(time => time.Minutes) - values[0])),
            Sentence = (events, values) => $"{events} for at most {values[0]} minutes a day",
        };

    public static DaysKind MaxBreaks { get; } =
        new(
            "max_breaks",
            "They have too many breaks between them in a day",
            "Some events have at most so many breaks between them in any day.",
            new RuleParameter("count", Least: 0, Most: Limits.MinutesInADay, Default: null, "The most breaks."),
            RuleParameter.Minutes("The longest wait that is not a break.")
        )
        {
            Excess = (times, values, weeks) =>
                SumOverDates(times, weeks, date => Math.Max(0, Blocks(date, gap: values[1]).Count - 1 - values[0])),
            CanBeBrokenByRemoval = true,
            Sentence = (events, values) => $"{events} with at most {Phrases.Count(values[0], "break")} a day",
        };

    public static DaysKind MaxBlock { get; } =
        new(
            "max_block",
            "They run on for too long without a break",
            "Some events run on from each other for at most so many minutes. One event alone may be longer.",
            RuleParameter.Minutes("The most time without a break."),
            RuleParameter.Minutes("The longest wait that is not a break, in minutes.") with { Name = "gap" }
        )
        {
            Excess = (times, values, weeks) =>
                SumOverDates(
                    times,
                    weeks,
                    date => Blocks(date, gap: values[1]).Count(block => block.Events > 1 && block.End - block.Start > values[0])
                ),
            Sentence = (events, values) => $"{events} for at most {values[0]} minutes on end",
        };

    public static ImmutableArray<DaysKind> All { get; } = [MaxWeekdays, MaxDayLoad, MaxBreaks, MaxBlock];

    public static int LoadSteps(int minutesOver) => (Math.Max(0, minutesOver) + LoadStepMinutes - 1) / LoadStepMinutes;

    /// <param name="excessOf">Is given the times of one date, in order of start.</param>
    private static long SumOverDates(List<EventTime> times, int weeksInTerm, Func<List<EventTime>, int> excessOf)
    {
        var days = times.OrderBy(time => time.Start).SelectMany(time => time.Days, (time, day) => (time, day));
        long excess = 0;
        foreach (var day in days.GroupBy(meeting => meeting.day, meeting => meeting.time))
        {
            for (var week = 1; week <= weeksInTerm; week++)
            {
                excess += excessOf([.. day.Where(time => time.Weeks.Contains(week))]);
            }
        }

        return excess;
    }

    /// <summary>The runs of a date's events in which no wait is longer than a gap.</summary>
    private static List<Block> Blocks(List<EventTime> date, int gap)
    {
        var blocks = new List<Block>();
        foreach (var time in date)
        {
            if (blocks is [.., var last] && time.StartMinute <= last.End + gap)
            {
                blocks[^1] = new Block(last.Start, Math.Max(last.End, time.EndMinute), last.Events + 1);
            }
            else
            {
                blocks.Add(new Block(time.StartMinute, time.EndMinute, Events: 1));
            }
        }

        return blocks;
    }

    private sealed record Block(int Start, int End, int Events);
}
