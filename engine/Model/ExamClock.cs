namespace Timetabling.Model;

/// <summary>One of a student's exams, in a period.</summary>
internal readonly record struct Entry(int Event, int Period, ExtraTime Extra = default);

/// <summary>What lies between two exams of one student.</summary>
/// <param name="Periods">See <see cref="PeriodGaps"/>.</param>
/// <param name="IsBackToBack">For someone who has no extra time.</param>
internal readonly record struct Interval(int Periods, bool IsOneDay, bool IsBackToBack)
{
    /// <summary>Whether the student's extra time in the first runs into the second, though their periods are clear.</summary>
    public bool RunsOver { get; init; }

    /// <summary>Whether they are back to back only because of that extra time.</summary>
    public bool IsMadeBackToBack { get; init; }

    /// <summary>From when the student stops writing the first to the start of the second.</summary>
    public long Minutes { get; init; }

    public bool IsClash => Periods == 0 || RunsOver;

    public bool FeelsBackToBack => IsBackToBack || IsMadeBackToBack;
}

/// <summary>Measures the time between a student's exams.</summary>
internal sealed class ExamClock
{
    // A break of up to this many minutes is no rest, even where a short period could be held in it.
    private const int NoRest = 60;

    private readonly ExamProblem problem;
    private readonly Extent[] hours;
    private readonly Interval[][] intervals;

    // The exams' own, at hand for the scorer's millions of pairs.
    private readonly int[] lengths;

    public ExamClock(ExamProblem problem)
    {
        this.problem = problem;
        hours = [.. problem.Periods.Select((_, period) => problem.HoursOf(period))];
        lengths = [.. problem.Exams.Select(exam => exam.Minutes)];
        var gaps = new PeriodGaps(problem);
        Interval Measure(int period, int other)
        {
            var gap = gaps[period, other];
            var isOneDay = problem.Periods[period].Day == problem.Periods[other].Day;
            var rest = Math.Max(hours[other].From - hours[period].To, hours[period].From - hours[other].To);
            return new Interval(gap, isOneDay, isOneDay && IsShort(gap, rest)) { Minutes = rest };
        }

        intervals = [.. hours.Select((_, period) => hours.Select((_, other) => Measure(period, other)).ToArray())];
    }

    /// <summary>Between two periods, for someone who writes to the end of the first.</summary>
    public Interval Between(int period, int other) => intervals[period][other];

    public Interval Between(Entry one, Entry other)
    {
        var lead = hours[other.Period].From - hours[one.Period].From;
        var (first, second) = lead > 0 || (lead == 0 && one.Event <= other.Event) ? (one, other) : (other, one);
        var usual = Between(first.Period, second.Period);
        var isUsual = first.Extra.IsNone && lengths[first.Event] > 0;
        var rest = Math.Abs(lead) - (isUsual ? lengths[first.Event] : problem.MinutesOf(first));
        var isCutShort = !first.Extra.IsNone && problem.Timing == Timing.Real && rest < usual.Minutes && usual.Periods > 0;
        return usual with
        {
            Minutes = rest,
            RunsOver = isCutShort && rest < 0,
            IsMadeBackToBack = isCutShort && usual.IsOneDay && !usual.IsBackToBack && IsShort(usual.Periods, rest),
        };
    }

    private bool IsShort(int gap, long rest)
    {
        var longest = problem.Timing == Timing.Real ? problem.Weights.BackToBackMinutes : 0;
        return longest == 0 ? gap == 1 : gap > 0 && rest <= longest && (gap == 1 || rest <= NoRest);
    }
}
