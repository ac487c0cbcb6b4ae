using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>An exam session's arrangements, invigilators and students' names, as messages and back.</summary>
internal static class PeopleMessages
{
    public static IEnumerable<V1.Arrangement> ArrangementsOf(ExamProblem problem) =>
        StatedArrangement.In(problem).Select(stated => new V1.Arrangement
        {
            Student = problem.Students[stated.Arrangement.Student],
            Exam = stated.Exam is { } e ? problem.Exams[e].Id : "",
            ExtraPercent = stated.Arrangement.Extra.Percent,
            ExtraMinutes = stated.Arrangement.Extra.Minutes,
            Room = (V1.Arrangement.Types.Room)stated.Arrangement.Separation,
            Features = { stated.Arrangement.Features },
        });

    public static IEnumerable<V1.Contact> ContactsOf(ExamProblem problem) =>
        from one in problem.Students.Zip(problem.Contacts)
        where one.Second is not { Name: "", Email: "" }
        select new V1.Contact { Student = one.First, DisplayName = one.Second.Name, Email = one.Second.Email };

    public static V1.Invigilator ToMessage(this Invigilator invigilator)
    {
        var message = new V1.Invigilator
        {
            Id = invigilator.Id,
            DisplayName = invigilator.Name,
            Department = invigilator.Department,
            Absences = { invigilator.Absences.Select(ToMessage) },
        };
        if (invigilator.MaxDuties is { } most)
        {
            message.MaxDuties = most;
        }

        return message;
    }

    /// <summary>A session with the people that its message gives.</summary>
    public static ExamProblem AddTo(ExamProblem problem, V1.ExamProblem message, Ids students, Field at)
    {
        var exams = Ids.OfEvents(problem);
        StatedArrangement ReadArrangement(V1.Arrangement stated, Field place) =>
            new(
                stated.Exam == "" ? null : exams.Find(stated.Exam, place["exam"]),

                // An error would name the student in a log.
                new Arrangement(
                    students[stated.Student] ?? throw place["student"].Fault("they are not in the problem. Correct the id.")
                )
                {
                    Extra = stated.ExtraPercent is >= 0 and <= ExtraTime.MostPercent
                        ? ExtraTime.Of(
                            stated.ExtraPercent,
                            place["extra_minutes"].Within(stated.ExtraMinutes, 0, Limits.MinutesInADay)
                        )
                        : throw place["extra_percent"].Fault($"it is out of range. Give from 0 to {ExtraTime.MostPercent}."),
                    Separation = (Separation)place["room"].Known(stated.Room),
                    Features = [.. stated.Features.Distinct()],
                }
            );

        var contacts = at["contacts"]
            .Each(
                message.Contacts,
                Limits.Students,
                (one, place) => (Student: students.Find(one.Student, place["student"]), Message: one)
            )
            .ToLookup(one => one.Student, one => new Contact(one.Message.DisplayName, one.Message.Email));
        Ids.EnsureDistinct("student", message.Contacts.Select(one => one.Student), at["contacts"]);
        Ids.EnsureDistinct("invigilator", message.Invigilators.Select(one => one.Id), at["invigilators"]);
        return problem with
        {
            Exams = StatedArrangement.GivenTo(
                problem.Exams,
                at["arrangements"].Each(message.Arrangements, Limits.Enrolments, ReadArrangement)
            ),
            Contacts = contacts.Count == 0
                ? []
                : [.. problem.Students.Select((_, i) => contacts[i].FirstOrDefault(new Contact("", "")))],
            Invigilators = at["invigilators"].Each(message.Invigilators, Limits.Invigilators, Read),
        };
    }

    private static V1.Absence ToMessage(Absence absence)
    {
        var message = new V1.Absence
        {
            Date = ScheduleMessages.Text(DateOnly.FromDayNumber(absence.When.Day)),
            Start = Phrases.NameTime(absence.When.MinuteOfDay),
            Minutes = (int)(absence.When.To - absence.When.From),
        };
        if (absence.Weight is { } weight)
        {
            message.Weight = weight;
        }

        return message;
    }

    private static Invigilator Read(V1.Invigilator message, Field at) =>
        new(message.Id)
        {
            Name = message.DisplayName,
            Department = message.Department,
            MaxDuties = at["max_duties"].Optional(message.HasMaxDuties, message.MaxDuties, Limits.Periods),
            Absences = at["absences"].Each(message.Absences, Limits.Rules, Read),
        };

    private static Absence Read(V1.Absence message, Field at)
    {
        var start = message.Start == "" ? TimeOnly.MinValue : at["start"].Time(message.Start);
        var restOfDay = Limits.MinutesInADay - (int)start.ToTimeSpan().TotalMinutes;
        var minutes = at["minutes"].Within(message.Minutes, 0, Limits.MinutesInADay);
        return new Absence(
            Extent.Of(at["date"].Date(message.Date).DayNumber, start, minutes == 0 ? restOfDay : minutes),
            at["weight"].Optional(message.HasWeight, message.Weight, Limits.Weight)
        );
    }
}
