using Timetabling.Formats.Calendars;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats.Exams;

/// <summary>Turns the lines of an exam timetable into calendar appointments.</summary>
internal static class ExamCalendar
{
    /// <summary>
    /// An appointment for each placed exam among some lines, in the rooms of those lines. A student has their own times.
    /// </summary>
    public static IEnumerable<Appointment> Of(ExamProblem problem, Timetable timetable, IEnumerable<ExamLine> lines) =>
        from ofExam in lines.GroupBy(line => line.Exam)
        where timetable[ofExam.Key] is not null
        let exam = problem.Exams[ofExam.Key]
        let number = timetable[ofExam.Key]!.Period
        let own = ofExam.First().Paper
        let start = own?.Time.From ?? problem.HoursOf(number).From
        let rooms = ofExam.Select(line => line.Room).OfType<int>().Distinct()
        select new Appointment(
            Event: exam.Id,
            Summary: Summary(exam, ofExam.First().Enrolled),
            Start: TimeOf(start),
            Minutes: (int)(own?.Time.To - start ?? problem.MinutesOf(new Entry(ofExam.Key, number))),
            Location: string.Join(" + ", rooms.Select(room => problem.Rooms[room].FullName))
        )
        {
            Description = own is { } paper
                ? $"{(paper.Number == 0 ? "" : $"Seat {paper.Number}.")} {problem.NoteOn(paper)}".Trim()
                : "",
        };

    /// <summary>A duty is known by its invigilator and its period, so that a change of room updates its entry.</summary>
    public static IEnumerable<Appointment> OfDuties(
        ExamProblem problem,
        IEnumerable<(int Invigilator, RoomSitting Sitting)> duties
    ) =>
        from duty in duties
        let sitting = duty.Sitting
        let invigilator = problem.Invigilators[duty.Invigilator].Id
        select new Appointment(
            Event: $"duty of {invigilator} on {problem.PeriodName(sitting.Period)}",
            Summary: $"Invigilation ({invigilator}): {Phrases.List(sitting.Exams.Select(e => problem.Exams[e].Id), most: 4)}",
            Start: TimeOf(sitting.Time.From),
            Minutes: (int)(sitting.Time.To - sitting.Time.From),
            Location: sitting.Room is { } room ? problem.Rooms[room].FullName : ""
        )
        {
            Description = $"{Phrases.Count(sitting.People, "candidate")}.",
        };

    private static DateTime TimeOf(long moment) => new(moment * TimeSpan.TicksPerMinute);

    /// <summary>A student sees only their own code, unless the problem does not say who enrolled under which.</summary>
    private static string Summary(Exam exam, Exam? enrolled) =>
        enrolled is null || exam.Listings.IsEmpty
            ? $"{string.Join(" / ", [exam.Id, .. exam.AlsoListedAs])} {exam.Title}".Trim()
            : $"{enrolled.Id} {enrolled.Title}".Trim();
}
