using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Finds the days, hours and weeks by which a rules table can name some closed periods.</summary>
internal sealed class ClosedHours(Problem problem)
{
    private readonly ulong weeksInUse = problem.Periods.Aggregate(0UL, (weeks, period) => weeks | period.Weeks.Bits);
    private readonly Dictionary<int[], List<ListedTime>?> known = new(new SameNumbers());

    /// <summary>Some weekdays, or one date.</summary>
    public static string NameOf(Problem problem, IEnumerable<int> days) =>
        problem.RepeatsWeekly
            ? string.Join('/', days.Select(Period.WeekdayName))
            : $"{DateOnly.FromDayNumber(days.Single()):yyyy-MM-dd}";

    /// <summary>The hours that touch each closed period, and none of the rest; null if there are no such hours.</summary>
    /// <param name="all">The periods that matter, closed or not.</param>
    public List<ListedTime>? Of(ImmutableArray<int> closed, IEnumerable<int> all)
    {
        int[] open = [.. all.Except(closed)];

        // No period has a negative number, so one keeps the two lists apart.
        int[] key = [.. closed, -1, .. open];
        if (!known.TryGetValue(key, out var hours))
        {
            hours = Find(closed, open);
            known[key] = hours;
        }

        return hours;
    }

    private List<ListedTime>? Find(ImmutableArray<int> closed, int[] others)
    {
        var open = WeeksHeld(others.Select(period => problem.Periods[period]));
        var wanted = WeeksHeld(closed.Select(period => problem.Periods[period]));
        ulong OpenWeeks(int day, int minute) => open.GetValueOrDefault(day)?[minute] ?? 0;

        ulong ClosedWeeks(int day, int minute)
        {
            var taken = OpenWeeks(day, minute);
            return (wanted[day][minute] & ~taken) == 0 ? 0
                : taken == 0 ? Weeks.Every.Bits
                : weeksInUse & ~taken;
        }

        bool IsTouched(Period time) =>
            time.Days.Any(day => MinutesIn(time).Any(minute => (ClosedWeeks(day, minute) & time.Weeks.Bits) != 0));
        if (!closed.All(period => IsTouched(problem.Periods[period])))
        {
            return null;
        }

        var runs =
            from day in wanted.Keys.Order()
            from run in Runs(minute => ClosedWeeks(day, minute), isIdle: minute => OpenWeeks(day, minute) == 0)
            select (Day: day, Run: run);

        // Weekdays that have the same hours share an entry. Dates do not.
        return
        [
            .. from one in runs
            group one.Day by (one.Run, Date: problem.RepeatsWeekly ? 0 : one.Day) into days
            let run = days.Key.Run
            select new ListedTime(
                NameOf(problem, days),
                new TimeRange(ListedTime.Clock(run.From), ListedTime.Clock(run.To)),
                run.Weeks == Weeks.Every.Bits ? null : new Weeks(run.Weeks)
            ),
        ];
    }

    /// <summary>A run goes on over minutes in which no period is held, such as a changeover.</summary>
    private static List<Run> Runs(Func<int, ulong> weeksAt, Func<int, bool> isIdle)
    {
        var runs = new List<Run>();
        var goesOn = false;
        for (var minute = 0; minute < Limits.MinutesInADay; minute++)
        {
            var weeks = weeksAt(minute);
            if (weeks != 0 && goesOn && runs[^1].Weeks == weeks)
            {
                runs[^1] = runs[^1] with { To = minute + 1 };
            }
            else if (weeks != 0)
            {
                runs.Add(new Run(minute, minute + 1, weeks));
            }

            goesOn = weeks != 0 || (goesOn && isIdle(minute));
        }

        return runs;
    }

    private static IEnumerable<int> MinutesIn(Period time) =>
        Enumerable.Range(time.StartMinute, Math.Min(time.Minutes, Limits.MinutesInADay - time.StartMinute));

    /// <summary>For each day and minute, the weeks in which any of some times is held then.</summary>
    private static Dictionary<int, ulong[]> WeeksHeld(IEnumerable<Period> times)
    {
        var held = new Dictionary<int, ulong[]>();
        foreach (var time in times)
        {
            foreach (var day in time.Days)
            {
                if (!held.TryGetValue(day, out var minutes))
                {
                    minutes = new ulong[Limits.MinutesInADay];
                    held[day] = minutes;
                }

                foreach (ref var weeks in minutes.AsSpan(time.StartMinute, MinutesIn(time).Count()))
                {
                    weeks |= time.Weeks.Bits;
                }
            }
        }

        return held;
    }

    private readonly record struct Run(int From, int To, ulong Weeks);
}
