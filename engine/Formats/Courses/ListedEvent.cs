using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>One weekly meeting, as the events table has it.</summary>
/// <param name="Rooms">Those that it may have; none for any.</param>
internal sealed record ListedEvent(Row Row, CourseEvent Event, ImmutableArray<int> Rooms)
{
    /// <summary>The class's other meetings in the week, from per_week or from further rows with its id.</summary>
    public ImmutableArray<ListedEvent> Further { get; init; } = [];

    /// <summary>The courses, besides its own, that it is listed under.</summary>
    public ImmutableArray<int> OtherCourses { get; init; } = [];
}
