// A peer that shares no code with the client: Fast DDS carries its messages and Fast CDR encodes them.
// It answers each PoseStamped on /ping with one on /pong, big-endian and with the position doubled. It also has the
// endpoints of a server of /theirs and a client of /ours. It ends when its standard input does.
#include <fastcdr/Cdr.h>
#include <fastcdr/config.h>
#include <poll.h>

#include <array>
#include <cstdlib>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>

using namespace eprosima::fastdds::dds;
using eprosima::fastcdr::Cdr;
using eprosima::fastcdr::FastBuffer;
using eprosima::fastrtps::rtps::SerializedPayload_t;

#if FASTCDR_VERSION_MAJOR == 1
constexpr auto kPlainCdr = Cdr::DDS_CDR;
#else
constexpr auto kPlainCdr = eprosima::fastcdr::CdrVersion::XCDRv1;
#endif

struct PoseStamped {
  int32_t sec = 0;
  uint32_t nanosec = 0;
  std::string frame;
  std::array<double, 3> position{};
  std::array<double, 4> orientation{};
};

// Every topic carries a PoseStamped. As a request it is long enough to pass for one with Cyclone's header.
struct PoseType : TopicDataType {
  explicit PoseType(const char* name) {
    setName(name);
    m_typeSize = 200000;
    m_isGetKeyDefined = false;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }

  bool serialize(void* data, SerializedPayload_t* payload) override {
    auto& pose = *static_cast<PoseStamped*>(data);
    FastBuffer buffer(reinterpret_cast<char*>(payload->data), payload->max_size);
    Cdr cdr(buffer, Cdr::BIG_ENDIANNESS, kPlainCdr);
    cdr.serialize_encapsulation();
    cdr << pose.sec << pose.nanosec << pose.frame << pose.position << pose.orientation;
    payload->encapsulation = CDR_BE;
#if FASTCDR_VERSION_MAJOR == 1
    payload->length = cdr.getSerializedDataLength();
#else
    payload->length = cdr.get_serialized_data_length();
#endif
    return true;
  }

  bool deserialize(SerializedPayload_t* payload, void* data) override {
    auto& pose = *static_cast<PoseStamped*>(data);
    FastBuffer buffer(reinterpret_cast<char*>(payload->data), payload->length);
    Cdr cdr(buffer, Cdr::DEFAULT_ENDIAN, kPlainCdr);
    cdr.read_encapsulation();
    cdr >> pose.sec >> pose.nanosec >> pose.frame >> pose.position >> pose.orientation;
    return true;
  }

  std::function<uint32_t()> getSerializedSizeProvider(void*) override {
    return [this] { return m_typeSize; };
  }
  void* createData() override { return new PoseStamped; }
  void deleteData(void* data) override { delete static_cast<PoseStamped*>(data); }
  bool getKey(void*, InstanceHandle_t*, bool) override { return false; }
};

int main() {
  auto* participant =
      DomainParticipantFactory::get_instance()->create_participant_with_profile(std::atoi(std::getenv("ROS_DOMAIN_ID")), "loopback");
  if (participant == nullptr) return 1;

  auto topic = [&](const char* name, const char* type) {
    if (participant->find_type(type).empty()) TypeSupport(new PoseType(type)).register_type(participant);
    return participant->create_topic(name, type, TOPIC_QOS_DEFAULT);
  };
  auto* publisher = participant->create_publisher(PUBLISHER_QOS_DEFAULT);
  auto* subscriber = participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT);
  DataReaderQos latched;
  latched.reliability().kind = RELIABLE_RELIABILITY_QOS;
  latched.durability().kind = TRANSIENT_LOCAL_DURABILITY_QOS;

  const char* pose_type = "geometry_msgs::msg::dds_::PoseStamped_";
  const char* request_type = "std_srvs::srv::dds_::Trigger_Request_";
  const char* response_type = "std_srvs::srv::dds_::Trigger_Response_";
  auto* ping = subscriber->create_datareader(topic("rt/ping", pose_type), latched);
  auto* pong = publisher->create_datawriter(topic("rt/pong", pose_type), DATAWRITER_QOS_DEFAULT);
  auto* ours = publisher->create_datawriter(topic("rq/oursRequest", request_type), DATAWRITER_QOS_DEFAULT);
  subscriber->create_datareader(topic("rq/theirsRequest", request_type), DATAREADER_QOS_DEFAULT);
  publisher->create_datawriter(topic("rr/theirsReply", response_type), DATAWRITER_QOS_DEFAULT);

  pollfd input{0, POLLIN, 0};
  while (poll(&input, 1, 20) == 0) {
    PoseStamped pose;
    ours->write(&pose);
    SampleInfo info;
    while (ping->take_next_sample(&pose, &info) == ReturnCode_t::RETCODE_OK && info.valid_data) {
      for (double& coordinate : pose.position) coordinate *= 2;
      pong->write(&pose);
    }
  }
}
