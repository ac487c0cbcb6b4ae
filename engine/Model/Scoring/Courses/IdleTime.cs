using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>The minutes of the free periods between a day's first event and its last. Breaks do not count.</summary>
internal static class IdleTime
{
    public static CourseCost OfTeachers { get; } =
        new("teacher_gaps", "A teacher waits between events", Family.SomeonesDays)
        {
            UsualWeight = 15,
            Needs = problem => !problem.Teachers.IsEmpty,
            Get = weights => weights.TeacherGaps,
            Set = (weights, weight) => weights with { TeacherGaps = weight },
            Settings =
            [
                new(
                    "teacher_gap_minutes",
                    Most: Limits.MinutesInADay,
                    weights => weights.TeacherGapMinutes,
                    (weights, value) => weights with { TeacherGapMinutes = value }
                ),
            ],
            Breaches = (week, price) =>
                from day in week.TeacherDays
                let degree = Degree.OfIdling(IdleMinutes(week, day), week.Weights.TeacherGapMinutes)
                select price.Times(degree, day.Events) with { Teacher = day.Who },
        };

    public static CourseCost OfRooms { get; } =
        new("room_gaps", "A room stands idle between events", Family.SomeonesDays)
        {
            UsualWeight = 4,
            Get = weights => weights.RoomGaps,
            Set = (weights, weight) => weights with { RoomGaps = weight },
            Settings =
            [
                new(
                    "room_gap_minutes",
                    Most: Limits.MinutesInADay,
                    weights => weights.RoomGapMinutes,
                    (weights, value) => weights with { RoomGapMinutes = value }
                ),
            ],
            Breaches = (week, price) =>
                from day in week.RoomDays
                let degree = Degree.OfIdling(IdleMinutes(week, day), week.Weights.RoomGapMinutes)
                select price.Times(degree, day.Events) with { Room = day.Who },
        };

    private static int IdleMinutes(Week week, BusyDay day) =>
        Enumerable.Range(day.Busy[0], day.Busy[^1] - day.Busy[0]).Except(day.Busy).Sum(slot => week.Grid.Slots[slot].Minutes);
}
