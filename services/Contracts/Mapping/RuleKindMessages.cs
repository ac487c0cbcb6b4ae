using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Contracts.Mapping;

/// <summary>The definitions of the rules as messages, from which a program can build a form or check its own rules.</summary>
internal static class RuleKindMessages
{
    public static V1.RuleKind Of(RuleKind kind) =>
        new()
        {
            Kind = kind.Name,
            Meaning = kind.Meaning,
            Fault = kind.Rule.Fault,
            TableName = kind.TableNames[0],
            ForExams = kind.IsFor(ProblemTypes.Exams),
            ForCourses = kind.IsFor(ProblemTypes.Courses),
            AlwaysHard = !kind.TakesWeight,
            Subjects = { kind.Subjects.Select(Of) },
            Parameters = { kind.Parameters.Select(Of) },
        };

    private static V1.RuleSubject Of(RuleSubject subject)
    {
        var message = new V1.RuleSubject
        {
            Field = GeneralRuleMessages.FieldOf(subject.Type),
            Meaning = subject.Meaning,
            Least = subject.Least,
        };
        if (subject.Most is { } most)
        {
            message.Most = most;
        }

        return message;
    }

    private static V1.RuleParameter Of(RuleParameter parameter)
    {
        var message = new V1.RuleParameter
        {
            Key = parameter.Name,
            Meaning = parameter.Meaning,
            Least = parameter.Least,
            Most = parameter.Most,
        };
        if (parameter.Default is { } value)
        {
            message.DefaultValue = value;
        }

        return message;
    }
}
