using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>Checks the periods of a week of courses: the ordinary ones, and then the times of meeting patterns.</summary>
internal static class WeekReader
{
    private const string WeekStartRemedy = "give first_weekday if the week does not start on Monday";

    /// <param name="firstWeekday">The day on which the week starts.</param>
    public static ImmutableArray<Period> Read(IReadOnlyList<V1.Period> messages, int firstWeekday, Field list)
    {
        var read = list.Each(messages, Limits.CourseTimes, (message, at) => Read(message, firstWeekday, at), least: 1);
        EnsureInOrder(read, list);

        bool MayFollowABreak(int i) => i > 0 && read[i - 1].Day == read[i].Day && read[i].Pattern == "";
        ImmutableArray<Period> periods =
        [
            .. read.Select((period, i) => MayFollowABreak(i) ? period : period with { FollowsBreak = false }),
        ];
        EnsureEachKeepsToItsDay(periods, list);
        return periods;
    }

    private static Period Read(V1.Period message, int firstWeekday, Field at)
    {
        int DayInWeek(V1.Weekday weekday, Field field)
        {
            var day = ScheduleMessages.DayOf(weekday, field);
            return day < firstWeekday ? day + Limits.DaysInAWeek : day;
        }

        var minutes = at["minutes"].Within(message.Minutes, 1);
        var first = DayInWeek(message.Weekday, at["weekday"]);
        var further = at["further_weekdays"].Each(message.FurtherWeekdays, Limits.DaysInAWeek - 1, DayInWeek);
        if (further.Any(day => day <= first))
        {
            throw at["further_weekdays"]
                .Fault($"one does not come after weekday. Put the earliest day there, and {WeekStartRemedy}.");
        }

        if (message.Pattern == "" && (!further.IsEmpty || message.Weeks.Count > 0))
        {
            throw at["pattern"].Fault("only a time of a pattern has further weekdays or weeks of its own. Name its pattern.");
        }

        return new Period(first, at["start"].Time(message.Start), minutes)
        {
            FollowsBreak = message.FollowsBreak,
            Penalty = at["penalty"].Within(message.Penalty, 0, Limits.Weight),
            Pattern = message.Pattern,
            DayPattern = further.Aggregate(1, (days, day) => days | (1 << (day - first))),
            Weeks = ScheduleMessages.ReadWeeks(message.Weeks, at["weeks"]),
        };
    }

    private static void EnsureInOrder(ImmutableArray<Period> periods, Field list)
    {
        var timesOfPatterns = new HashSet<(int, int, TimeOnly, int, Weeks)>();
        foreach (var (i, period) in periods.Index())
        {
            var isOrdinary = period.Pattern == "";
            if (!isOrdinary && !timesOfPatterns.Add((period.Day, period.DayPattern, period.Start, period.Minutes, period.Weeks)))
            {
                throw list[i].Fault("this time is already listed. Keep one, and name it in each time list that needs it.");
            }

            if (i == 0 || (!isOrdinary && periods[i - 1].Pattern == ""))
            {
                continue;
            }

            var before = periods[i - 1];
            if (isOrdinary && before.Pattern != "")
            {
                throw list[i].Fault("it follows a time of a pattern. List the ordinary periods first.");
            }

            if (period.Day < before.Day)
            {
                throw list[i]
                    .Fault($"it is on an earlier day than the period before. List the days in order, and {WeekStartRemedy}.");
            }

            if (isOrdinary && !ScheduleMessages.AreInOrder(before, period))
            {
                throw list[i].Fault("it does not come after the period before. List each once, in order of start and length.");
            }
        }
    }

    /// <summary>Times that may overlap are compared day by day. In a grid, a day's last period may run into the night.</summary>
    private static void EnsureEachKeepsToItsDay(ImmutableArray<Period> periods, Field list)
    {
        Extent ExtentOf(int i) => Extent.Of(periods[i].Day, periods[i].Start, periods[i].Minutes);

        for (var i = 0; i < periods.Length; i++)
        {
            var passesMidnight = periods[i].Minutes > Limits.MinutesInADay - periods[i].StartMinute;
            var reachesTheNext = i + 1 < periods.Length && !ExtentOf(i).EndsBefore(ExtentOf(i + 1));
            if (passesMidnight && (reachesTheNext || !DayGrid.IsOwnGrid(periods)))
            {
                throw list[i]["minutes"].Fault("it runs past midnight, in a week whose periods may overlap. Shorten it.");
            }
        }
    }
}
