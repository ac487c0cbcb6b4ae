using Timetabling.Model.Rules;

namespace Timetabling.Formats.Fet;

/// <summary>FET's constraints on when an activity, a teacher, a set of students or a room may be busy.</summary>
internal static class TimeConstraints
{
    /// <summary>Null for a constraint of another kind.</summary>
    public static IEnumerable<ProblemRule>? RulesOf(FetConstraint c) =>
        (
            c.Kind switch
            {
                "BasicCompulsoryTime" or "BasicCompulsorySpace" => [],
                "BreakTimes" or "StudentsSetNotAvailableTimes" => Closed(c, c.Matching),
                "TeacherNotAvailableTimes" => Closed(c, periods => new UnavailableTeacher(c.Teacher, periods)),
                "RoomNotAvailableTimes" when c.Element.Required("Room") is var room && !c.File.IsVirtual(room) =>
                    Closed(c, periods => new UnavailableRoom(c.File.RoomNames.PositionOf(room), periods)),
                "ActivityPreferredStartingTime" => AtOneTime(c),
                "ActivityPreferredStartingTimes" or "ActivitiesPreferredStartingTimes" or "SubactivitiesPreferredStartingTimes" =>
                    Preferring(c, startsOnly: true),
                "ActivityPreferredTimeSlots" or "ActivitiesPreferredTimeSlots" or "SubactivitiesPreferredTimeSlots" =>
                    Preferring(c, startsOnly: false),
                "ActivitiesOccupyMaxTimeSlotsFromSelection" when c.Number("Max_Number_of_Occupied_Time_Slots") == 0 =>
                    Closed(c, c.Listed).SelectMany(OneForEachEvent),
                _ => null,
            }
        )?.Select(c.Weighted);

    private static IEnumerable<ProblemRule> Closed(FetConstraint c, List<FetActivity> activities) =>
        activities.Count == 0
            ? []
            : Closed(c, periods => new UnavailablePeriods([.. activities.Select(one => one.Event)], periods));

    private static IEnumerable<ProblemRule> Closed(FetConstraint c, Func<ImmutableArray<int>, ProblemRule> rule) =>
        c.Week.Touching(c.Week.SlotsIn(c.Element)) is { IsEmpty: false } periods ? [rule(periods)] : [];

    /// <summary>One rule on all of someone's events would excuse their gaps, as FET does only for breaks and absences.</summary>
    private static IEnumerable<ProblemRule> OneForEachEvent(ProblemRule rule) =>
        rule.Terms.Events.Select(e => new UnavailablePeriods([e], rule.Terms.Periods));

    /// <summary>It may give only the day, or only the hour.</summary>
    private static IEnumerable<ProblemRule> AtOneTime(FetConstraint c)
    {
        int? day = c.Element.Filled("Preferred_Day", "Day") is { } dayName ? c.Week.DayOf(dayName) : null;
        int? hour = c.Element.Filled("Preferred_Hour", "Hour") is { } hourName ? c.Week.HourOf(hourName) : null;
        bool Allows(FetSlot start) => start == new FetSlot(day ?? start.Day, hour ?? start.Hour);

        return c.Listed.SelectMany(one => Within(c.Week, one, Allows));
    }

    private static IEnumerable<ProblemRule> Preferring(FetConstraint c, bool startsOnly)
    {
        var slots = c.Week.SlotsIn(c.Element);
        return c.Matching.SelectMany(one =>
            Within(c.Week, one, start => FetWeek.SlotsOf(start, startsOnly ? 1 : one.Length).All(slots.Contains))
        );
    }

    /// <summary>
    /// A pinned event is placed before all others, and seldom makes way. So where closing the other periods comes to the same,
    /// and leaves a choice, that is done instead.
    /// </summary>
    private static IEnumerable<ProblemRule> Within(FetWeek week, FetActivity activity, Func<FetSlot, bool> allows)
    {
        var starts = week.Starts(activity.Length).ToList();
        var allowed = starts.FindAll(one => allows(one.Start));
        if (allowed.Count == starts.Count)
        {
            return [];
        }

        IEnumerable<int> Covered(int period) => Enumerable.Range(period, week.IsCycle ? 1 : activity.Length);

        var open = allowed.SelectMany(one => Covered(one.Period)).ToHashSet();
        ImmutableArray<int> closed = [.. starts.SelectMany(one => Covered(one.Period)).Except(open).Order()];
        var isTheSame = starts.Count(one => Covered(one.Period).All(open.Contains)) == allowed.Count;
        return allowed.Count != 1 && isTheSame
            ? [new UnavailablePeriods([activity.Event], closed)]
            : [new PinnedPeriod(activity.Event, [.. allowed.Select(one => one.Period)])];
    }
}
