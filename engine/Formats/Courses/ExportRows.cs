using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The rows of a registrar's export that are not events of their own.</summary>
internal sealed class ExportRows(IdIndex events, CoursePeriods periods)
{
    private readonly Dictionary<int, int> furtherCounts = [];

    /// <summary>Those that are further meetings, each with the event of its first row.</summary>
    public List<(int Event, Row Row)> Further { get; } = [];

    /// <param name="earlier">The row of each event so far.</param>
    public bool SetsAside(Row row, List<Row> earlier) => HasNoTime(row) || IsFurtherMeeting(row, earlier);

    /// <summary>An export lists supervision and the like too, which is arranged with each student.</summary>
    private bool HasNoTime(Row row)
    {
        var hasNone = periods.All.IsEmpty && row.Has(OwnTimes.Days) && row.Has(OwnTimes.Start) && !EventTimes.SaysWhen(row);
        if (hasNone)
        {
            events.LeaveOut(row);
            row.Warn(
                EventId,
                "no time",
                $"{row.Text(EventId)} has no days and hours, so it is left out. To timetable it, give some."
            );
        }

        return hasNone;
    }

    /// <summary>An export repeats a class's id for each meeting that has other hours.</summary>
    private bool IsFurtherMeeting(Row row, List<Row> earlier)
    {
        if (events[CellText.Id(row.Text(EventId)) ?? ""] is not { } e || !OwnTimes.IsGiven(row, OwnTimes.Days))
        {
            return false;
        }

        var first = earlier[e];
        var isOfAnotherTerm = row.UnreadDifferencesFrom(first).Exists(UnreadColumns.IsTerm);
        var isAtOneTime = Array.TrueForAll([.. OwnTimes.All, EventRooms.RoomList], column =>
            row.Text(column) == first.Text(column)
        );
        if (
            isOfAnotherTerm
            || isAtOneTime
            || row.Text(EventTable.Crn) != first.Text(EventTable.Crn)
            || row.Text(EventTable.Course) != first.Text(EventTable.Course)
        )
        {
            return false;
        }

        Further.Add((e, row));
        furtherCounts[e] = furtherCounts.GetValueOrDefault(e) + 1;
        if (furtherCounts[e] >= EventTimes.MostMeetings)
        {
            throw row.Error(
                $"{events.Ids[e]} has more than the limit of {EventTimes.MostMeetings} rows. Give classes their own ids."
            );
        }

        row.Note(
            EventId,
            "further meetings",
            $"{events.Ids[e]} is also in row {first.Number}, so this is another of its meetings."
        );
        return true;
    }
}
