using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using static Timetabling.Model.Rules.PairKinds;

namespace Timetabling.Formats.Fet;

/// <summary>FET's constraints between activities. In a cycle of several weeks, one day is also one week.</summary>
internal sealed class ActivityConstraints(FetConstraint c)
{
    // FET holds no more than this many of a constraint's activities on one day, whatever its weight.
    private const int MostOnADay = 2;

    private readonly FetWeek week = c.Week;

    /// <summary>Null for a constraint of another kind.</summary>
    public static IEnumerable<ProblemRule>? RulesOf(FetConstraint constraint) => new ActivityConstraints(constraint).Rules();

    private static IEnumerable<(FetActivity First, FetActivity Second)> EveryTwo(List<FetActivity> activities) =>
        activities.SelectMany((first, index) => activities.Skip(index + 1).Select(second => (first, second)));

    private static ProblemRule Rule(PairKind kind, (FetActivity First, FetActivity Second) two, params int[] parameters) =>
        kind.Make(new RuleTerms { Events = [two.First.Event, two.Second.Event], Parameters = [.. parameters] });

    private IEnumerable<ProblemRule>? Rules() =>
        c.Kind switch
        {
            "MinDaysBetweenActivities" => DaysApart(),
            "MaxDaysBetweenActivities" => Between(c.Listed, MaxTermDaysApart, c.Number("MaxDays"), week.DaysOfAWeek),
            "MinGapsBetweenActivities" => Between(c.Listed, MinGap, c.Minutes("MinGaps")),
            "ActivitiesNotOverlapping" => Between(c.Listed, DifferentTime),
            "ActivitiesSameStartingTime" => Between(c.Listed, SameTime).Concat(InOneWeek(c.Listed)),
            "ActivitiesSameStartingDay" => OnOneDay(c.Listed),
            "ActivitiesSameStartingHour" => Between(c.Listed, SameStartTime),
            "TwoActivitiesOrdered" => Between(c.InOrder, week.IsCycle ? Precedes : Before),
            "TwoActivitiesOrderedIfSameDay" => Between(c.InOrder, BeforeIfSameDay),
            "TwoActivitiesConsecutive" => Consecutive(c.InOrder).Concat(InOneWeek(c.InOrder)),
            "TwoActivitiesGrouped" or "ThreeActivitiesGrouped" => Grouped(c.InOrder),
            "ActivityEndsStudentsDay" or "ActivitiesEndStudentsDay" => EndingTheDay(c.Matching),
            "ActivityTagsNotOverlapping" => TagsApart(),
            "StudentsMinGapsBetweenOrderedPairOfActivityTags" => GapsAfterATag(ofTeachers: false),
            "StudentsSetMinGapsBetweenOrderedPairOfActivityTags" => GapsAfterATag(ofTeachers: false),
            "TeachersMinGapsBetweenOrderedPairOfActivityTags" => GapsAfterATag(ofTeachers: true),
            "TeacherMinGapsBetweenOrderedPairOfActivityTags" => GapsAfterATag(ofTeachers: true),
            "ActivitiesSameRoomIfConsecutive" => OnTheList(WorkloadKinds.MinGapBetweenRooms, week.Step).Select(c.Weighted),
            "ActivitiesOccupyMaxDifferentRooms" => FewRooms(c.Number("Max_Number_of_Different_Rooms")),
            "ActivitiesOccupyMaxTimeSlotsFromSelection" =>
                Occupying(WorkloadKinds.MaxPeriods, "Max_Number_of_Occupied_Time_Slots"),
            "ActivitiesOccupyMinTimeSlotsFromSelection" =>
                Occupying(WorkloadKinds.MinPeriods, "Min_Number_of_Occupied_Time_Slots"),
            _ => null,
        };

    private IEnumerable<ProblemRule> Between(List<FetActivity> activities, PairKind kind, params int[] parameters) =>
        EveryTwo(activities).Select(two => c.Weighted(Rule(kind, two, parameters)));

    private IEnumerable<ProblemRule> Consecutive(List<FetActivity> two) =>
        c.File.DailyBreak is var (first, end)
            ? Between(two, BeforeAcrossBreak, week.MinuteOf(first), week.MinuteOf(end))
            : Between(two, ImmediatelyBefore);

    private IEnumerable<ProblemRule> InOneWeek(List<FetActivity> activities) =>
        week.IsCycle ? Between(activities, SameWeeks) : [];

    private IEnumerable<ProblemRule> OnOneDay(List<FetActivity> activities) =>
        week.IsCycle ? Between(activities, MaxTermDaysApart, 0, week.DaysOfAWeek) : Between(activities, SameDay);

    private IEnumerable<ProblemRule> OnTheList(WorkloadKind kind, int parameter) =>
        c.Listed is { Count: > 1 } listed
            ? [new WorkloadRule(kind, [], [], [.. listed.Select(one => one.Event)], [parameter])]
            : [];

    private IEnumerable<ProblemRule> Occupying(WorkloadKind kind, string count)
    {
        var terms = new RuleTerms
        {
            Events = [.. c.Listed.Select(one => one.Event)],
            Periods = week.Touching(week.SlotsIn(c.Element)),
            Parameters = [c.Number(count), week.AllDays],
        };
        return terms.Events.IsEmpty || terms.Periods.IsEmpty ? [] : [c.Weighted(kind.Make(terms))];
    }

    private int MinutesOf(params IEnumerable<FetActivity> activities) =>
        Math.Min(Limits.MinutesInADay, activities.Sum(one => one.Length) * week.Step);

    /// <summary>Even where it may be broken, two on one day may have to be together, and a third never joins them.</summary>
    private IEnumerable<ProblemRule> DaysApart()
    {
        var listed = c.Listed;
        var days = c.Number("MinDays");
        var apart =
            days == 0 ? []
            : days == 1 ? Between(listed, DifferentDay)
            : Between(listed, MinTermDaysApart, days, week.DaysOfAWeek);
        if (c.Weight is null)
        {
            return apart;
        }

        var ifOnOneDay = c.Element.Flag("Consecutive_If_Same_Day", usual: false)
            ? EveryTwo(listed).SelectMany(two => Adjoining(two, MinutesOf(two.First, two.Second)))
            : OnTheList(WorkloadKinds.MaxEventsPerDay, MostOnADay).Where(_ => listed.Count > MostOnADay);
        return apart.Concat(ifOnOneDay.Select(c.Hard));
    }

    /// <summary>If they are on one day, they fall within so many minutes, one after the other.</summary>
    private static IEnumerable<ProblemRule> Adjoining((FetActivity First, FetActivity Second) two, int minutes)
    {
        var areApartAnyway = two.First.Teachers.Intersect(two.Second.Teachers).Any() || ShareStudents(two.First, two.Second);
        var close = Rule(PairKinds.WorkDay, two, minutes);
        return areApartAnyway ? [close] : [close, Rule(DifferentTime, two)];
    }

    private static bool ShareStudents(FetActivity one, FetActivity other) =>
        one.Students.AsSpan().ContainsAny(other.Students.AsSpan());

    private IEnumerable<ProblemRule> Grouped(List<FetActivity> group) =>
        OnOneDay(group).Concat(EveryTwo(group).SelectMany(two => Adjoining(two, MinutesOf(group))).Select(c.Weighted));

    private IEnumerable<ProblemRule> EndingTheDay(List<FetActivity> last) =>
        from one in last
        from other in c.File.Activities
        where other != one && ShareStudents(one, other)
        select c.Weighted(Rule(BeforeIfSameDay, (other, one)));

    private IEnumerable<ProblemRule> TagsApart()
    {
        var tags = c.Element.All("Activity_Tag").Select(c.File.Tags.PositionOf).ToHashSet();
        var tagged = c.File.Activities.FindAll(one => one.Tags.Any(tags.Contains));
        return from two in EveryTwo(tagged)
               where two.First.Tags.Union(two.Second.Tags).Count(tags.Contains) > 1
               select c.Weighted(Rule(DifferentTime, two));
    }

    private IEnumerable<ProblemRule> GapsAfterATag(bool ofTeachers)
    {
        List<FetActivity> Tagged(string name)
        {
            var tag = c.File.Tags.PositionOf(c.Element.Required(name));
            return c.File.Activities.FindAll(one => one.Tags.Contains(tag));
        }

        ImmutableArray<int> PeopleOf(FetActivity one) => ofTeachers ? one.Teachers : one.Students;

        ImmutableArray<int>? only =
            c.Element.Filled("Students") is { } set ? c.StudentsOf(set)
            : c.Element.Filled("Teacher_Name", "Teacher") is not null ? [c.Teacher]
            : null;
        var minutes = c.Minutes("MinGaps");
        var seconds = Tagged("Second_Activity_Tag");
        return from first in Tagged("First_Activity_Tag")
               from second in seconds
               where first != second && PeopleOf(first).Intersect(PeopleOf(second)).Any(who => only?.Contains(who) != false)
               select c.Weighted(Rule(MinGapAfter, (first, second), minutes));
    }

    /// <summary>Rules on pairs are the easier to keep, since the events then move together.</summary>
    private IEnumerable<ProblemRule> FewRooms(int most) =>
        most == 1 ? Between(c.Listed, SameRoom) : OnTheList(WorkloadKinds.MaxRooms, most).Select(c.Weighted);
}
