using Timetabling.Model;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Contracts.Mapping;

/// <summary>Problems as messages, which name things by id, and back. The way there and back changes no result.</summary>
public static class ProblemMessages
{
    public static V1.Problem ToMessage(this Problem problem)
    {
        var message = problem switch
        {
            ExamProblem exams => new V1.Problem { Exams = ExamMessages.Of(exams) },
            CourseProblem courses => new V1.Problem { Courses = CourseMessages.Of(courses) },
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };
        message.Students.Add(problem.Students);
        message.Rules.Add(problem.Rules.Select(rule => rule.ToMessage(problem)));
        if (problem.Published is { } published)
        {
            message.Mending = new()
            {
                Placements = { published.Timetable.ToMessages(problem) },
                Sectioning = { published.Timetable.Sectioning.ToMessages(problem) },
                Duties = { published.Timetable.Duties.ToMessages(problem) },
                ChangeCost = published.ChangeCost,
            };
        }

        return message;
    }

    /// <param name="path">Where the message is, for errors.</param>
    /// <exception cref="FieldException">It is not a sound problem, or is past a limit.</exception>
    public static Problem ToModel(this V1.Problem message, string path = "problem")
    {
        var at = new Field(path);
        var students = StudentsOf(message, at);
        Problem problem = message.KindCase switch
        {
            V1.Problem.KindOneofCase.Exams =>
                RoomAllowance.FillIn(WithRules(ExamMessages.Read(message.Exams, students, at["exams"]), message, at)),
            V1.Problem.KindOneofCase.Courses =>
                WithRules(new CourseReader(message.Courses, students, at["courses"]).Read(), message, at),
            _ => throw at.Fault("it does not say what to timetable. Give exams or courses."),
        };
        if (message.Mending is not { } mending)
        {
            return problem;
        }

        var cost = at["mending.change_cost"].Optional(mending.HasChangeCost, mending.ChangeCost, Limits.Weight);
        var placed = mending
            .Placements.ToModel(problem, $"{path}.mending.placements")
            .With(mending.Duties, problem, $"{path}.mending.duties", isOutOfDate: true);
        var published = new Published(placed.With(mending.Sectioning, problem, $"{path}.mending.sectioning"));
        return problem with { Published = published with { ChangeCost = cost ?? published.ChangeCost } };
    }

    internal static V1.ProblemKind KindOf(Problem problem) =>
        problem.Type == ProblemTypes.Exams ? V1.ProblemKind.Exams : V1.ProblemKind.Courses;

    internal static IEnumerable<V1.Finding> FindingsOf(Survey survey) =>
        survey.Findings.Select(finding => new V1.Finding
        {
            Kind = finding.Kind,
            Blocking = finding.IsBlocking,
            Message = finding.Message,
            Remedy = finding.Remedy,
            Events = { finding.Events.Select(e => survey.Problem.Events[e].Id) },
            Students = { finding.Students.Select(student => survey.Problem.Students[student]) },
        });

    /// <summary>Adds the message's rules to a problem, unless that is too large to go on with.</summary>
    private static T WithRules<T>(T problem, V1.Problem message, Field at)
        where T : Problem
    {
        var counts = problem.Enrolled().CountBy(student => student).Select(student => (long)student.Value);
        if (counts.Sum(count => count * (count - 1) / 2) > Limits.EnrolmentPairs)
        {
            throw at.Fault(
                $"more than the limit of {Limits.EnrolmentPairs:N0} pairs of enrolments share a student. Split it up."
            );
        }

        return problem with { Rules = message.Rules.ToModel(problem, at["rules"].Path) };
    }

    private static Ids StudentsOf(V1.Problem message, Field at)
    {
        var enrolments = message.Exams?.Exams.Select(exam => exam.Students)
            ?? message.Courses?.Events.Select(e => e.Students).Concat(message.Courses.Courses.Select(course => course.Students))
            ?? [];
        if (enrolments.Sum(students => (long)students.Count) > Limits.Enrolments)
        {
            throw at.Fault($"it has more than the limit of {Limits.Enrolments:N0} enrolments. Split it up.");
        }

        var named = enrolments.SelectMany(students => students).Concat(message.Courses?.Groups.Select(group => group.Id) ?? []);
        List<string> ids = [.. message.Students.Count > 0 ? message.Students : named.Where(id => id != "").Distinct()];
        return ids.Count <= Limits.Students
            ? new Ids("student", ids, at["students"])
            : throw at.Fault($"it has more than the limit of {Limits.Students:N0} students. Split it up.");
    }
}
