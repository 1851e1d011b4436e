"""A real rclpy action server. A goal for the frame 'wait' runs until it is cancelled; any other succeeds."""

import time
from typing import Any

import rclpy
from rclpy.action import ActionServer, CancelResponse
from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.executors import MultiThreadedExecutor
from tf2_msgs.action import LookupTransform


def execute(goal: Any) -> Any:
    result = LookupTransform.Result()
    result.transform.header.frame_id = goal.request.target_frame
    if goal.request.target_frame != "wait":
        goal.succeed()
        return result
    while not goal.is_cancel_requested:
        time.sleep(0.05)
    goal.canceled()
    return result


def main() -> None:
    rclpy.init()
    node = rclpy.create_node("lookup_server")
    ActionServer(
        node,
        LookupTransform,
        "lookup",
        execute,
        callback_group=ReentrantCallbackGroup(),
        cancel_callback=lambda _: CancelResponse.ACCEPT,
    )
    rclpy.spin(node, MultiThreadedExecutor(num_threads=3))


if __name__ == "__main__":
    main()
