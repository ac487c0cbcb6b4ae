namespace Timetabling.Model.Definitions;

/// <summary>A problem's events, rooms, teachers, students and periods, reached by their <see cref="SubjectType"/>.</summary>
internal static class SubjectIds
{
    public static int CountOf(this Problem problem, SubjectType type) =>
        type switch
        {
            SubjectType.Event => problem.Events.Length,
            SubjectType.Room => problem.Rooms.Length,
            SubjectType.Teacher => problem.AllTeachers.Length,
            SubjectType.Student => problem.Students.Length,
            SubjectType.ChosenPeriod or SubjectType.ClosedPeriod => problem.Periods.Length,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };

    /// <summary>What users call the one at a position. Periods have no ids.</summary>
    public static string IdOf(this Problem problem, SubjectType type, int position) =>
        type switch
        {
            SubjectType.Event => problem.Events[position].Id,
            SubjectType.Room => problem.Rooms[position].Id,
            SubjectType.Teacher => problem.AllTeachers[position].Id,
            SubjectType.Student => problem.Students[position],
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
}
