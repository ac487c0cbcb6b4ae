using Google.Protobuf;
using Google.Protobuf.Reflection;
using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Contracts.Mapping;

/// <summary>Weights as messages, and back. Each cost and each of its settings is the field of its own name.</summary>
internal static class WeightMessages
{
    public static V1.ExamWeights Of(ExamWeights weights)
    {
        var message = Fill(new V1.ExamWeights(), weights, CostKinds.OfExams);
        foreach (var setting in ExamWeights.Settings)
        {
            FieldOf(message, setting.Name).Accessor.SetValue(message, setting.Get(weights));
        }

        return message;
    }

    public static V1.CourseWeights Of(CourseWeights weights) => Fill(new V1.CourseWeights(), weights, CostKinds.OfCourses);

    public static ExamWeights Read(V1.ExamWeights message, Field at) =>
        ExamWeights.Settings.Aggregate(
            Read(message, new ExamWeights(), CostKinds.OfExams, at),
            (weights, setting) =>
                setting.Set(
                    weights,
                    at[setting.Name].Within((int)FieldOf(message, setting.Name).Accessor.GetValue(message), 0, setting.Most)
                )
        );

    public static CourseWeights Read(V1.CourseWeights message, Field at) =>
        Read(message, new CourseWeights(), CostKinds.OfCourses, at);

    private static TMessage Fill<TMessage, TWeights>(TMessage message, TWeights weights, IEnumerable<CostKind<TWeights>> costs)
        where TMessage : IMessage
    {
        foreach (var cost in costs)
        {
            var field = FieldOf(message, cost.Name);
            if (cost.Get(weights) is { } weight)
            {
                field.Accessor.SetValue(message, weight);
            }

            foreach (var setting in cost.Settings)
            {
                FieldOf(message, setting.Name).Accessor.SetValue(message, setting.Get(weights));
            }
        }

        return message;
    }

    /// <param name="weights">What stands for the fields that are not set.</param>
    private static TWeights Read<TWeights>(IMessage message, TWeights weights, IEnumerable<CostKind<TWeights>> costs, Field at)
    {
        foreach (var cost in costs)
        {
            weights = cost.Set(weights, ValueOf(message, cost.Name, cost.MostWeight, at));
            foreach (var setting in cost.Settings)
            {
                weights = setting.Set(weights, ValueOf(message, setting.Name, setting.Most, at) ?? setting.Get(weights));
            }
        }

        return weights;
    }

    /// <summary>Null if the field is not set.</summary>
    private static int? ValueOf(IMessage message, string name, int most, Field at)
    {
        var field = FieldOf(message, name);
        var value = (int)field.Accessor.GetValue(message);

        // The contract sets no upper limit on the counts of exams and periods, which are the fields that cannot be unset.
        return field.HasPresence ? at[name].Optional(field.Accessor.HasValue(message), value, most) : at[name].Within(value, 0);
    }

    private static FieldDescriptor FieldOf(IMessage message, string name) =>
        message.Descriptor.FindFieldByName(name)
        ?? throw new InvalidOperationException($"The message {message.Descriptor.Name} has no field for {name}. Add one.");
}
